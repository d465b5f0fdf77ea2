// The certificate of a model's run. The decision and the signature come first, the evidence after.

#import "parts.typ": *

#let content = json(bytes(sys.inputs.content))
#let words = content.words

#show: sheet.with(content.title, content.about, content.issue)

#pdf.attach(
  "run.json",
  bytes(content.attachment),
  relationship: "data",
  mime-type: "application/json",
  description: content.title,
)

= #words.subject
#facts(content.subject)

= #words.conclusion
#text(12pt)[#content.conclusion #content.counted_from]

#key-figures(content.key_figures)

= #words.warnings
#if content.warnings.len() == 0 { words.no_warnings } else { list(..content.warnings) }

#for it in content.charts.slice(0, calc.min(1, content.charts.len())) { chart(it) }

#signature(content.issue)

#pagebreak(weak: true)

= #words.data
#figure-list(content.inputs)
#for it in content.input_tables { data-table(it) }

#if content.method.len() > 0 [
  = #words.method
  #enum(..content.method.map(step => block(breakable: false, width: 100%, {
    step.text
    if step.formula != "" { math.equation(block: true, eval(step.formula, mode: "math").body) }
  })))
]

#if content.assumptions.len() > 0 [
  = #words.assumptions
  #list(..content.assumptions)
]

#if content.figures.len() + content.result_tables.len() > 0 or content.charts.len() > 1 [
  = #words.results
  #figure-list(content.figures)
  #for it in content.result_tables { data-table(it) }
  #for it in content.charts.slice(calc.min(1, content.charts.len())) { chart(it) }
]

#v(1em)
#text(8.5pt, muted, content.provenance)
