// Sets a document (see docs/templates.md) on A4. All text arrives as JSON and stays text.
#let (document: doc, look) = json("notice.json")
#let head = doc.header
#let (brand, accent, tint) = ("brand", "accent", "tint").map(name => rgb(look.palette.at(name)))
#let (ink, muted, rule, shade) = ("#1c2126", "#545d66", "#c9ced4", "#f3f4f6").map(rgb)
#let tones = (accent: accent, tint: tint, muted: muted, rule: rule, shade: shade)
#let marked = if head.mark != "" { "【" + head.mark + "】" }
#let full-title = marked + head.kicker + " " + head.title

#set document(title: full-title, author: head.publisher)
#set text(
  font: "BIZ UDGothic", size: 9pt, lang: "ja", fill: ink,
  top-edge: 0.88em, bottom-edge: -0.12em, cjk-latin-spacing: none,
)
#set par(leading: 0.45em, spacing: 6pt, linebreaks: "simple")
#set block(spacing: 6pt)
#set page(
  paper: "a4",
  margin: (x: 17mm, top: 13mm, bottom: 17mm),
  footer: text(7pt, muted, full-title + h(1fr) + context counter(page).display("1 / 1", both: true)),
)
#set heading(bookmarked: true)
#show heading: set text(9.5pt, accent)
#show heading: set block(above: 11pt, below: 5pt)
#show heading.where(level: 1): set text(11pt, ink)
#show heading.where(level: 1): set block(above: 14pt, below: 6pt, inset: (left: 7pt), stroke: (left: 3pt + brand))
#show title: set text(17pt)
#show title: set block(above: 4pt, below: 5pt)

// In this font a point or comma is as wide as a digit. Each loses the same, so columns still align.
// From 0.2em on, Poppler would extract the number as two words.
#show regex("[.,][0-9]"): set text(tracking: -0.19em)

// `check` finds the figures in a PDF by their `Quote` tags, so print each one through `figure-of`.
// A screen reader says them as text, and has a word for the minus sign, which it might skip.
#show quote: it => it.body
#show figure.where(kind: "sign"): it => it.body
#let sign(mark) = box(figure(kind: "sign", supplement: none, outlined: false, alt: head.minus, mark))
#let figure-of(it, bold) = quote(
  text(weight: if bold { "bold" } else { "regular" }, if it.minus == "" { it.digits } else { box(sign(it.minus) + it.digits) }),
)

#let inline(items, bold: false, small: (size: 0.85em, fill: muted)) = for it in items {
  if type(it) == str { it }
  else if it == none { linebreak() }
  else if "digits" in it { figure-of(it, bold) }
  else if "href" in it { if it.href.starts-with("http") { box(link(it.href, text(accent, it.text))) } else { it.text } }
  else { text(weight: "regular", ..small, inline(it.small)) }
}

#let styled(items, bold, ..style) = if bold {
  text(weight: "bold", ..style, inline(items, bold: true))
} else { inline(items) }

#let paragraph(it) = {
  let body = par(inline(it.text))
  if it.style == "alert" { block(width: 100%, inset: (x: 6pt, y: 4pt), stroke: 0.6pt + accent, text(8.5pt, body)) }
  else if it.style == "contact" { block(width: 100%, inset: 6pt, fill: shade, body) }
  else if it.style == "right" { align(right, body) }
  else if it.style == "centre" { align(center, body) }
  else { block(sticky: it.style == "lead", body) }
}

#let cards(it) = block(above: 8pt, grid(
  columns: (1fr,) * it.cards.len(),
  gutter: 5pt,
  inset: (x: 9pt, y: 7pt),
  fill: (x, _) => if x == 0 { accent } else { tint },
  ..it.cards.enumerate().map(((at, card)) => {
    set text(8pt, if at == 0 { white } else { ink })
    set par(leading: 3.5pt)
    set align(center) if it.cards.len() == 1
    text(weight: "bold", card.label)
    linebreak()
    text(21pt, if at == 0 { white } else { accent }, weight: "bold", inline(card.value, bold: true, small: (size: 9.5pt)))
    if card.note != () { linebreak() + inline(card.note) }
  }),
))

#let data-table(it) = {
  let columns = it.widths.len()
  // The figures of a crowded table shrink before they collide.
  let scale = if columns > 5 { calc.min(1, 103 / it.widths.sum()) } else { 1 }
  set text(8.5pt * scale)
  set par(leading: 2pt)
  let cells = for row in it.rows {
    let total = row.style == "total"
    if row.style == "group" {
      // As a subheader, a group's label is repeated after a page break and is never left alone.
      (table.header(level: 2, table.cell(colspan: columns, align: left, fill: shade, inset: (y: 2pt), styled(row.cells.first().text, true, size: 8pt))),)
      continue
    }
    for cell in row.cells {
      let body = styled(cell.text, total or cell.strong)
      let options = (:)
      if total { options.fill = tint }
      if cell.left { options.align = left + horizon }
      if cell.header and row.style == "indented" { options.inset = (left: 13pt) }
      body = table.cell(breakable: false, ..options, body)
      (if cell.header { pdf.header-cell(scope: "row", body) } else { body },)
    }
  }
  block(breakable: not it.whole, table(
    columns: it.widths.map(share => share * 1fr),
    align: right + horizon,
    inset: (x: 4pt * scale, y: 2.7pt),
    stroke: (x: none, y: 0.4pt + rule),
    table.header(
      ..it.head.map(cell => table.cell(align: bottom + if cell.left { left } else { right }, styled(cell.text, true, size: 8pt * scale))),
      table.hline(stroke: 0.9pt + accent),
    ),
    ..cells,
  ))
}

#let formula(it) = block(width: 100%, inset: 6pt, fill: shade, breakable: false, {
  set align(center)
  set text(9.5pt)
  set par(leading: 3pt)
  let labelled = it.terms.any(term => term.label != "")
  for term in it.terms {
    box(inset: (x: 2pt), {
      if labelled { text(7pt, muted, term.label + " ") + linebreak() }
      styled(term.text, term.style == "result", fill: accent)
    })
  }
})

#let drawing(it) = {
  let at(x, y) = (x * 0.01%, y * 0.66pt)
  let put(x, y, body) = place(top + left, dx: x * 0.01%, dy: y * 0.66pt, body)
  let height = it.height * 0.66pt
  block(width: 100%, height: height, above: 9pt, breakable: false, {
    place(figure(alt: it.alt, kind: "drawing", supplement: none, outlined: false, block(width: 100%, height: height, for shape in it.shapes {
      let tone = tones.at(shape.tone)
      if shape.type == "box" {
        put(shape.x, shape.y, rect(width: shape.width * 0.01%, height: shape.height * 0.66pt, fill: tone))
      } else if shape.type == "dot" {
        let radius = shape.radius * 0.66pt
        put(shape.x, shape.y, move(dx: -radius, dy: -radius, circle(radius: radius, fill: tone)))
      } else {
        let stroke = (paint: tone, thickness: if shape.tone == "accent" { 1.3pt } else { 0.5pt }, dash: if shape.dashed { "dashed" })
        put(0, 0, line(start: at(..shape.from), end: at(..shape.to), stroke: stroke))
      }
    })))
    set text(8pt)
    set par(leading: 1pt)
    for label in it.labels {
      let (side, shift) = (start: (left, 0), middle: (center, 5000), end: (right, 10000)).at(label.anchor)
      put(label.x - shift, label.y, block(width: 100%, align(side, par(styled(label.text, label.strong, fill: accent)))))
    }
  })
}

#let blocks(items) = for (it, next) in items.zip(items.slice(calc.min(1, items.len())) + ((type: none),)) {
  // A table or formula stays with the notes under it, and with what continues it.
  let noted = next.type == "list" and next.style == "notes"
  let leads = it.type in ("formula", "drawing") and (noted or next.type == "formula" or next.at("style", default: "") == "lead")
  if leads { block(sticky: true, blocks((it,))) }
  else if it.type == "table" and it.whole and noted { block(sticky: true, data-table(it)) }
  else if it.type == "section" {
    if it.new_page { colbreak(weak: true) }
    let body = if it.title != "" { heading(level: it.level, it.title) } + blocks(it.blocks)
    let above = if it.level == 1 and it.title != "" { 14pt } else { 9pt }
    if it.whole { block(width: 100%, breakable: false, sticky: it.sticky, above: above, body) } else { body }
  }
  else if it.type == "paragraph" { paragraph(it) }
  else if it.type == "list" {
    let notes = it.style == "notes"
    set text(7.5pt, muted) if notes
    block(above: if notes { 4pt } else { 6pt }, breakable: it.items.len() > 6, list(marker: "・", body-indent: 0pt, ..it.items.map(inline)))
  }
  else if it.type == "cards" { cards(it) }
  else if it.type == "table" { data-table(it) }
  else if it.type == "formula" { formula(it) }
  else if it.type == "drawing" { drawing(it) }
  else if it.type == "contents" { block(width: 100%, inset: 8pt, fill: shade, outline(title: none, depth: 1)) }
}

#if head.warning != "" {
  block(width: 100%, inset: (x: 5pt, y: 3pt), stroke: 0.6pt + ink, text(8pt, text(weight: "bold", marked) + head.warning))
}
#block(width: 100%, inset: (bottom: 4pt), stroke: (bottom: 2pt + brand), below: 9pt, grid(
  columns: (auto, 1fr, auto),
  align: horizon,
  if look.logo != none { pad(right: 7pt, pdf.artifact(image(look.logo, height: 8mm))) },
  text(10pt, weight: "bold", head.publisher),
  pad(left: 7pt, head.date),
))
#{
  set align(center) if head.centred
  text(11pt, accent, weight: "bold", head.kicker)
  title(head.title)
  if head.subtitle != "" { block(below: 9pt, text(muted, head.subtitle)) }
}
#blocks(doc.blocks)
