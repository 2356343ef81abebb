#let kern = h(-0.09em)
#let unitgap = h(0.25em)
#let decimalcomma = math.class("normal", ",")
#let joined(body) = math.class("normal", body)
#let words(body) = math.class("normal", math.upright(body))
#let gap = box(width: 6em, height: 1.5em, baseline: 0.3em, stroke: (bottom: 0.5pt))
#let segment(numeral) = $thin attach(stretch(bar.v, size: #2.4em), br: words(numeral))$
#let result(body) = box(stroke: 0.6pt, inset: (x: 0.35em), outset: (y: 0.35em), text(top-edge: "bounds", bottom-edge: "bounds", $display(body)$))

// A drawing: its lines as SVG, then each label as (x, y, size, backed, upright, body).
#let scene(width, height, lines, ..labels) = box(width: width * 1pt, height: height * 1pt, {
  set text(top-edge: "bounds", bottom-edge: "bounds", hyphenate: false)
  set par(justify: false)
  place(top + left, image(bytes(lines), format: "svg", width: width * 1pt, height: height * 1pt))
  for (x, y, size, backed, upright, body) in labels.pos() {
    let label = box(fill: if backed { white }, outset: 1pt, text(size * 1pt, body))
    let wide = box(width: 1000pt, align(center, label))
    place(center + horizon, dx: (x - width / 2) * 1pt, dy: (height / 2 - y) * 1pt, if upright { rotate(-90deg, wide) } else { wide })
  }
})
