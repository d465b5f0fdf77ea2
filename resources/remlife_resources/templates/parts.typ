// What all documents share. Every text comes from the JSON input as a string, so none is markup.

#let ink = rgb("#1f4e8c")
#let muted = rgb("#555c66")
#let hairline = 0.4pt + rgb("#c5cad3")

// Keeps "95 %" on one line, and lets a long unbroken name wrap rather than leave its cell.
#let tidy(body) = {
  show regex("\d %"): box
  show regex("[^\s\u{200b}]{38,}"): word => word.text.clusters().map(box).join()
  body
}

#let fonts = ("Libertinus Serif", "New Computer Modern", "DejaVu Sans Mono")

#let page-numbers(wording) = context {
  wording.replace("{page}", str(counter(page).get().first())).replace("{pages}", str(counter(page).final().first()))
}

#let sheet(title, about, issue, body) = {
  set document(title: title + " " + issue.number, author: issue.signer)
  set text(font: fonts, size: 10.5pt)
  set par(spacing: 0.9em)
  set list(spacing: 0.7em)
  set enum(spacing: 0.9em)
  set page(
    paper: "a4",
    margin: (x: 20mm, top: 18mm, bottom: 22mm),
    footer: context {
      set text(size: 8.5pt, fill: muted)
      line(length: 100%, stroke: hairline)
      v(-4pt)
      let numbers = page-numbers(issue.words.page)
      let letters = about.clusters()
      let short = if letters.len() > 40 { letters.slice(0, 40).join() + "…" } else { about }
      grid(columns: (1fr, auto), [#issue.numbered · #short], numbers)
    },
  )
  show heading.where(level: 1): it => block(above: 1.3em, below: 0.7em, sticky: true, text(12pt, ink, it.body))
  show heading.where(level: 2): it => block(above: 1.1em, below: 0.6em, sticky: true, text(10.5pt, it.body))
  show: tidy

  grid(
    columns: (1fr, auto),
    column-gutter: 8mm,
    align: (left + bottom, right + bottom),
    stack(spacing: 8pt, text(fill: muted, issue.plant), text(20pt, ink, weight: "bold", title)),
    stack(spacing: 6pt, strong(issue.numbered), issue.issued),
  )
  line(length: 100%, stroke: 1.2pt + ink)
  if issue.banner != "" {
    block(width: 100%, inset: 5pt, fill: rgb("#fdf0d5"), align(center, strong(issue.banner)))
  }
  body
}

#let facts(pairs) = grid(
  columns: (auto, 1fr, auto, 1fr),
  column-gutter: 4mm,
  row-gutter: 7pt,
  ..pairs.map(((label, value)) => (text(fill: muted, label), value)).flatten(),
)

#let key-figures(figures) = if figures.len() > 0 {
  grid(
    columns: (1fr,) * calc.min(figures.len(), 4),
    gutter: 2.5mm,
    inset: 7pt,
    stroke: (x, y) => if x == 0 and y == 0 { 1.2pt + ink } else { hairline },
    ..figures.map(it => stack(
      spacing: 6pt,
      text(9pt, it.label),
      [#text(17pt, weight: "bold", it.value) #it.unit],
      text(8.5pt, muted, it.note),
    )),
  )
}

#let figure-list(figures) = if figures.len() > 0 {
  table(
    columns: (1fr, 1fr, 1.2fr),
    stroke: (x, y) => (bottom: hairline),
    inset: (x: 3pt, y: 3.5pt),
    ..figures.map(it => (it.label, [#it.value #it.unit], text(9pt, muted, it.note))).flatten(),
  )
}

#let data-table(data) = {
  let note = data.at("note", default: "")
  heading(level: 2)[#data.title #if note != "" { text(9pt, muted, weight: "regular")[(#note)] }]
  set text(size: if data.headings.len() > 6 { 8.5pt } else { 9.5pt })
  table(
    columns: data.headings.len(),
    align: (x, y) => if data.numeric.at(x) { right } else { left },
    stroke: (x, y) => (bottom: if y == 0 { 0.7pt + ink } else { hairline }),
    inset: (x: if data.headings.len() > 6 { 4pt } else { 9pt }, y: 3.2pt),
    table.header(..data.headings.map(strong)),
    ..data.rows.flatten(),
  )
}

#let chart(it) = block(breakable: false, above: 1.2em, {
  image(bytes(it.svg), format: "svg", width: 100%, alt: it.title)
  v(-4pt)
  text(9pt)[#strong(it.title + ".") #it.caption]
})

#let signature(issue) = block(breakable: false, above: 1.4em, {
  text(9.5pt, issue.statement)
  v(5mm)
  grid(
    columns: (1.4fr, 1fr, 0.7fr),
    column-gutter: 7mm,
    inset: (y: 4pt),
    align: bottom,
    stroke: (x, y) => if y == 0 { (bottom: 0.5pt) },
    strong(issue.signer), [], [],
    ..(issue.words.signer, issue.words.signature, issue.words.date).map(word => text(8.5pt, muted, word)),
  )
})
