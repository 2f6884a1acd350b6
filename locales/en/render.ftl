logo-is-cmyk = the logo is a CMYK JPEG, made for a printing press, which the PDF cannot hold
    .hint = save it again in RGB, as a PNG or JPEG
no-glyph = the bundled font has no glyph for {$c} (U+{$code})
    .hint = use another form of the character, such as 吉 for 𠮷
fault-page = page {$page}:
fault-published = published {$value}
fault-recomputed = recomputed {$value}
fault-difference = difference {$value}
