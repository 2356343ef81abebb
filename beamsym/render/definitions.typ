#let kern = h(-0.09em)
#let unitgap = h(0.25em)
#let decimalcomma = math.class("normal", ",")
#let joined(body) = math.class("normal", body)
#let words(body) = math.class("normal", math.upright(body))
#let gap = box(width: 6em, height: 1.5em, baseline: 0.3em, stroke: (bottom: 0.5pt))
#let segment(numeral) = $thin attach(stretch(bar.v, size: #2.4em), br: words(numeral))$
#let result(body) = box(stroke: 0.6pt, inset: 0.3em, text(top-edge: "bounds", bottom-edge: "bounds", $display(body)$)) + h(0.2em)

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

// Something that cannot break, made smaller if it is wider than `room`. Measuring costs as much as
// setting it, so it is spared where the body is known to be at most `widest` wide.
#let within(room, widest, body) = {
  if widest.to-absolute() <= room { return box(body) }
  let width = measure(body).width + 1pt
  if width > room { scale(room / width * 100%, reflow: true, box(width: width, body)) } else { box(body) }
}

// The same as a piece of a line.
#let fitted(body, widest: 1000em) = box(layout(line => within(line.width - 2em.to-absolute(), widest, body)))

#let tight(body) = {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  set par(justify: false, leading: 0.8em, first-line-indent: 0pt)
  body
}

// An equation in pieces: centred while it fits, and otherwise wrapped with a hanging indent.
#let flowing(tag: "", framed: false, body) = {
  let lines = tight(align(center, block(
    stroke: if framed { 0.6pt }, inset: if framed { 0.5em } else { 0em },
    align(left, par(hanging-indent: 1.5em, body)),
  )))
  block(width: 100%, if tag == "" { lines } else {
    grid(columns: (1fr, auto), column-gutter: 0.8em, align: horizon, lines, "(" + tag + ")")
  })
}

#let side-by-side(body) = block(width: 100%, tight(align(center, par(leading: 0.9em, body))))
#let aligned(lines, widest: 1000em) = block(width: 100%, breakable: false, tight({
  set par(leading: 0.7em)
  layout(line => align(center, within(line.width, widest, lines)))
}))
// Equations that stay on the page of those after them.
#let unfinished(body) = block(width: 100%, sticky: true, body)
#let lead(body) = block(width: 100%, sticky: true, par(body))

// A sentence and its equations: on one line if that `shares` it, and they fit. The word joiners
// take the stretching spaces along to the next line, where they centre the equations.
#let run-in(sentence, equations, shares: true) = block(width: 100%, breakable: false, if shares {
  tight(par[#sentence#h(1.5em)#sym.zws#sym.wj#h(1fr)#sym.wj#box(equations)#sym.wj#h(1fr)])
} else {
  lead(sentence)
  side-by-side(equations)
})

// A list's short lines, with their unbreakable formulas, would be justified with wide holes.
#let ragged(body) = {
  set par(justify: false)
  body
}

#let notice(body) = block(width: 100%, fill: luma(95%), stroke: (left: 2pt), inset: (x: 0.9em, y: 0.7em), breakable: false, {
  set par(first-line-indent: 0pt)
  body
})
#let illustration(drawing, caption, size: 0.9em) = block(width: 100%, breakable: false, above: 1em, below: 1.2em, align(center, {
  set par(justify: false, first-line-indent: 0pt)
  block(below: 0.7em, drawing)
  text(size, caption)
}))

// The strips of a drawing, one under another.
#let pile(strips, size) = {
  let whole = stack(..strips)
  if size < 1 { scale(size * 100%, reflow: true, whole) } else { whole }
}

// Where a figure goes, after the heading and the sentence that are its `intro`. It is drawn at
// `size`, in `strips` whose lower edges lie at `depths`. By default it stays whole, whatever gap
// that leaves.
#let placed(illustration, strips, caption, depths: (), size: 1, intro: [], headed: false, begun: []) = intro + illustration(pile(strips, size), caption)

// For pages with a bottom margin of `foot`. A figure that does not fit on the rest of the page takes
// the first of these ways that is open:
//  1. it is made up to a fifth smaller;
//  2. it goes to the next page with its intro, leaving less than a third of this one empty;
//  3. the page ends after its second strip or a later one; a `headed` figure then repeats its first;
//  4. it goes to the next page alone, leaving less than a third;
//  5. as 1 or 3, but smaller still, down to where the labels could not be read.
// The first part of a figure has the words of `begun`. The caption names all of it, and ends it.
#let floating(foot, illustration, strips, caption, depths: (), size: 1, intro: [], headed: false, begun: []) = {
  let whole(size) = intro + illustration(pile(strips, size), caption)
  context {
    // Asking for the place on the page makes Typst lay the pages out again.
    if size * depths.last() + 15em.to-absolute() < page.height / 3 { return whole(size) }
    let room = page.height - foot - here().position().y
    // It marks the place in the text, which the figure itself would carry on to the next page.
    let mark = block(height: 0pt, above: 0pt)
    mark
    let taken(words) = measure(mark + intro + words, width: page.width - 135pt).height
    let free(caption) = room - taken(illustration([], caption)) - 3pt
    let is-small(gap) = gap + foot + 1em.to-absolute() < page.height / 3
    let parted(count) = {
      let first-size = calc.min(size, free(begun) / depths.at(count - 1))
      intro + illustration(pile(strips.slice(0, count), first-size), begun)
      illustration(pile(strips.slice(0, int(headed)) + strips.slice(count), size), caption)
    }
    let height = free(caption)
    let count = depths.filter(depth => 0.8 * size * depth <= height).len()
    if count == strips.len() {
      whole(calc.min(size, height / depths.last()))
    } else if is-small(room) {
      whole(size)
    } else if count >= 2 {
      parted(count)
    } else {
      let can-part = strips.len() > 2
      let tightest = if can-part { free(begun) / depths.at(1) } else { height / depths.last() }
      if tightest < 0.55 or (tightest < 0.8 * size and is-small(room - taken([]))) {
        // The intro sticks to this block and stays behind. Typst would pass over an empty one.
        intro + block(height: 0.1pt, spacing: 0pt, hide[.]) + illustration(pile(strips, size), caption)
      } else if can-part {
        parted(2)
      } else {
        whole(tightest)
      }
    }
  }
}

#let captioned(table, caption, size: 0.9em, side: center) = {
  set par(justify: false, first-line-indent: 0pt)
  block(width: 100%, sticky: true, above: 1.1em, below: 0em, align(side, text(size, caption)))
  v(0.6em, weak: true)
  table
}

// Tables side by side, each with its share of the line. Their words wrap if they must.
#let beside(shares, ..tables) = block(width: 100%, breakable: false, above: 1.1em, below: 1.2em,
  align(center, grid(columns: shares, column-gutter: 1.2em, ..tables)))

// A cell of no width, which keeps so many rows on one page.
#let keep(rows) = table.cell(rowspan: rows, inset: 0pt, breakable: false)[]

// A `long` table runs over the end of a page. Where the template `repeats` captions, its head is
// then preceded by the words of `continued`.
#let ruled(columns, long, size: 0.9em, stroke: none, side: center, repeats: false, continued: none, head: (), ..cells) = {
  let body(again) = {
    set par(justify: false, first-line-indent: 0pt, leading: 0.6em)
    set text(size, hyphenate: true)
    set table.cell(breakable: false)
    show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
    let rule = table.hline(stroke: 0.8pt)
    let top = if head == () { (rule,) } else { (table.header(..again, rule, ..head), table.hline(stroke: 0.4pt)) }
    table(
      columns: columns, stroke: stroke, align: center + horizon, inset: (x: 0.6em, y: if stroke == none { 0.35em } else { 0.5em }),
      ..top, ..cells, rule,
    )
  }
  let whole(breakable, again) = align(side, block(breakable: breakable, above: 1.2em, below: 1.2em, body(again)))
  if not (long and repeats) or continued == none { return whole(long, ()) }
  context {
    let (start, outer) = (here(), text.size)
    // The words stand in the top margin, since a repeated head has one height on every page.
    let words = context if here().page() > start.page() { place(bottom + left, dy: -0.5em, box(width: 400pt, text(outer, continued))) }
    whole(true, (table.cell(colspan: columns.len(), stroke: none, inset: 0pt, align: left, words),))
  }
}
