// The page of `jupyter nbconvert --to beamsym-pdf`.
#set document(date: none)
#set page(paper: "a4", margin: (x: 67pt, top: 62pt, bottom: 70pt), numbering: "1")
#set text(font: "New Computer Modern", size: 11pt, ligatures: false)
#set par(spacing: 1em)
#show math.equation.where(block: false): set text(top-edge: "bounds", bottom-edge: "bounds")
#show heading: set block(above: 1.4em, below: 0.9em)
#show link: underline
#let code(source, lang) = block(width: 100%, fill: luma(96%), inset: 0.7em, radius: 2pt, raw(source, lang: lang, block: true))
#let printout(words, colour) = pad(x: 0.7em, text(fill: colour, raw(words, block: true)))
#let picture(path) = box(layout(line => {
  let natural = measure(image(path))
  image(path, width: natural.width * calc.min(0.75, line.width / natural.width, 620pt / natural.height))
}))
