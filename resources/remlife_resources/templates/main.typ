// Wraps every template. An organisation cannot replace it, so the proof and the draft mark are always there.
#let content = json(bytes(sys.inputs.content))
#set document(
  title: (content.title, content.at("number", default: "")).join(" ").trim(),
  keywords: sys.inputs.at("seal", default: ()),
)
#set text(lang: content.language)
#set page(paper: content.paper)
#set page(
  foreground: rotate(-40deg, text(88pt, rgb("#c5303026"), weight: "bold", content.draft)),
) if content.at("draft", default: "") != ""

#if "attachment" in sys.inputs {
  pdf.attach(
    "certificate.json",
    bytes(sys.inputs.attachment),
    relationship: "data",
    mime-type: "application/json",
    description: content.title,
  )
}
#include content.kind + ".typ"
