logo-is-cmyk = ロゴが印刷用のCMYK形式のJPEGで、PDFに埋め込めません
    .hint = RGB形式のPNGかJPEGで保存し直してください。
no-glyph = 同梱のフォントに {$c}（U+{$code}）の字形がありません
    .hint = 「𠮷」を「吉」にするなど、別の字体を使ってください。
fault-page = {$page}ページ:
fault-published = 公表値 {$value}
fault-recomputed = 再計算値 {$value}
fault-difference = 差 {$value}
