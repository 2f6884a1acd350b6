key-low = 低圧
key-high = 高圧
key-extra-high = 特別高圧
key-of-owner = {$name}（{$owner}）
unit-yen = 円
unit-yen-per-kwh = 円/kWh
unit-yen-per-kilolitre = 円/kl
unit-yen-per-tonne = 円/t
key-from = 最初の月
key-until = 最後の月
key-source = 出典
key-unconfirmed = 未確認の理由
key-confirmed = 確認済みの値

## The settings.
key-logo = ロゴ
    .hint = PNG、JPEG、SVGのいずれかで、1MBまで
key-contact = お問い合わせ先
    .hint = 窓口の名前、電話番号、受付時間などを、1行に1つずつ
key-notes = すべてのお知らせに載せる注記
    .hint = 1行が1つの注記になります
key-minus = マイナスの表し方
key-sample = すべてのお知らせに「見本」と表示する（試しに使うとき）
key-site-url = お知らせを掲載するページのアドレス
    .hint = https:// から入力します。まだ決まっていなければ空欄
key-order = サイトで先に並べるお知らせ
