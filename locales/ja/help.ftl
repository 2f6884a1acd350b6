help-accept = 統計の訂正で数値が変わる版を、出し直さないと記録します
help-accept-month = 料金月
help-accept-reason = 出し直さない理由。公表はされません
help-accept-examples = 例:
        {"  "}nencho accept 2025-04 --notice okinawa-low --reason 単価に影響しないため
help-approve = 確認票のとおりに承認したことを記録します
help-approve-month = 料金月
help-approve-code = `diff` で作った確認票のコード
help-approve-by = 承認する人の名前。公表はされません
help-approve-correct = 訂正の理由。`diff` に付けたものと同じにします
help-approve-examples = コードがいまの内容のものでなければ、何も記録せず、終了コード 1 で終わります。

        例:
        {"  "}nencho approve 2026-03 --code 7A3F-19C2 --by 料金課長
help-add = 料金月に使う平均価格を登録し、単価を表示します
help-add-months = 料金月（適用月）。--subsidy と --value では 開始..終了 も使えます
help-add-crude = 原油価格（円/kl）
help-add-lng = LNG価格（円/t）
help-add-coal = 石炭価格（円/t）
help-add-window = 価格の算定期間。料金によって期間が異なるときに指定します
help-add-subsidies = その月の割引。`none` か `low=4.50,high=2.30`。複数あるときは先頭に `ID:` を付けます
help-add-levy = 再エネ賦課金（円/kWh）か `none`。その月を含む5月～翌年4月に適用します
help-add-values = inputs/series の系列の、その月の値（複数指定可）
help-add-examples = 例:
        {"  "}nencho add 2026-03 --crude 68874 --lng 83931 --coal 18419
        {"  "}nencho add 2025-04 --coal 23355 --corrected-on 2025-03-21
        {"  "}nencho add 2026-04 --value cost=12.34
        {"  "}nencho add 2026-11 --subsidy none
help-build = お知らせの下書きをHTML、PDF、CSVで作ります
help-build-months = 料金月か 開始..終了［省略時: 価格のそろった最新の月］
help-build-all = 価格のそろったすべての月
help-build-correct = 訂正版の下書きに載せる理由
help-build-workbook = すべての数値をExcelの数式にした検算ブックも作ります
help-build-open = 下書きの一覧をブラウザーで開きます
help-build-examples = 例:
        {"  "}nencho build --open
        {"  "}nencho build 2025-04 --notice okinawa-low --as-of 2025-03-20 --workbook
help-check = 公表済みの数値がすべて再計算と一致するか検証します。何も変更しません
help-check-strict = 統計の訂正への対応が決まっていない版があるときも、失敗とします
help-check-json = JSONで出力します
help-check-examples = 例:
        {"  "}nencho check --strict
help-diff = 前月のお知らせと比べて変動の理由を示し、確認票を作ります
help-diff-month = 料金月［省略時: 価格のそろった最新の月］
help-diff-against = 前月の代わりに、この月と比べます
help-diff-correct = この理由による訂正を、その月の公表版と比べて確認します
help-diff-detail = 要約の代わりに、変わった数値・諸元・文言をすべて表示します
help-diff-json = JSONで出力します
help-diff-examples = 例:
        {"  "}nencho diff 2026-03
        {"  "}nencho diff 2025-04 --against 2025-04     出し直すと変わるもの
help-bill = その月の単価がお客さまの料金にどう表れるかを、読み上げ用の文とともに示します
help-bill-month = 料金月（お知らせに書かれている月）
help-bill-tariff = 料金メニューのID
help-bill-kwh = その月のご使用量。時間帯別では day=200,night=300 のように書きます
help-bill-row = 区分のID（お知らせの冒頭の区分でないとき）
help-bill-set = お客さまの単価の組のID
help-bill-against = 比べる月（前月でないとき）
help-bill-against-kwh = 比べる月のご使用量（同じでないとき）
help-bill-plan = 料金プランのID。電気料金の全体を求めます
help-bill-contract = ご契約の大きさ（基本料金の単位で）
help-bill-contract-kw = kWあたりの料金に使う、ご契約の大きさ（kW）
help-bill-power-factor = 力率（%）
help-bill-direct-debit = 口座振替割引を受けるお客さまです
help-bill-json = JSONで出力します
help-bill-examples = 例:
    {"  "}nencho bill 2026-04 --tariff home-tokyo --kwh 260 --against-kwh 310
help-explain = 1つの数値の求め方を、入力までさかのぼって示します
help-explain-month = 料金月
help-explain-notice = お知らせのID
help-explain-figure = 数値のID（figures.csv にあるもの）
help-explain-json = JSONで出力します
help-explain-examples = 例:
        {"  "}nencho explain 2026-02 kyushu-regulated-low temp-power-half-kw.subsidy
help-import = 表計算のファイルから平均価格、系列、スポット価格を取り込みます。貿易統計との照合もできます
help-import-files = 平均価格や系列の表、JEPXのスポット市場のファイル、または貿易統計。- は標準入力
help-import-fill = 足りない期間を貿易統計から補い、未確認と記します
help-import-sheets = このシートだけを読みます（複数指定可）
help-import-columns = 燃料や系列の列（行）を、記号、番号、見出しで指定します。例: crude=C（複数指定可）
help-import-month-means = 表の月が何を表すか
help-import-for-tariffs = 表が、請求月で数える約款と使用月で数える約款のどちらのものか
help-means = 表の見出し、名前、注記の意味。例: 'L01=standard'（複数指定可）
help-remember = --means の回答を inputs/table-words.toml に保存し、見出しが同じ表に使います
help-first-month = 表に年がないときの、最初の行の月
help-import-months = この料金月だけを取り込みます
help-import-examples = ファイルの種類は内容から判断します。1つでも誤りがあれば、何も登録しません。
        {""}
        例:
        {"  "}nencho import 燃料価格.xlsx
        {"  "}nencho import spot_summary_*.csv
        {"  "}nencho import d61ma.csv
        {"  "}Get-Clipboard | nencho import -
help-init = すぐに使える作業フォルダーを作ります。既存のファイルは上書きしません
help-init-dir = フォルダー。なければ作ります
help-init-presets = エリアの料金やひな形を加えます。例: tokyo、tokyo-legacy、tokyo-high、spot-linked（複数指定可）
help-init-areas = ひな形が市場価格を参照するエリア。省略すると、ほかの料金のエリアに合わせます（複数指定可）
help-init-overview = すべての料金を1通のお知らせにまとめます
help-init-list = プリセットの一覧を表示します。何も作りません
help-init-name = 社名。省略すると、お知らせに「見本」と表示します
help-init-sample = 社名を指定したうえで「見本」と表示します
help-init-examples = 例:
        {"  "}nencho init pricing --preset tokyo --preset kansai --overview --name 見本電力
        {"  "}nencho init --list
help-nencho = 燃料費調整単価のお知らせを計算し、公表し、検証します
help-root = いまのフォルダーの代わりに、この作業フォルダーを使います
help-completions = シェルでコマンドを補完するスクリプトを出力します
help-nencho-examples = ブラウザーで使う:
        {"  "}nencho serve
        {""}
        例（最初のお知らせ）:
        {"  "}nencho init pricing --preset tokyo --name 見本電力
        {"  "}nencho -C pricing build --open
        {""}
        終了コード: 0 成功、1 検証で不一致あり、2 入力か使い方の誤り
help-completions-examples = 例（PowerShellのプロファイルに書く1行）:
        {"  "}nencho completions powershell | Out-String | Invoke-Expression
help-publish = その月のお知らせをまとめて公表し、サイトを更新します
help-publish-months = 料金月か 開始..終了
help-publish-correct = 内容の変わったお知らせを出し直します。理由はお知らせに載ります
help-publish-force = 入力ミスの疑いがあっても公表します。そのことは版に記録されます
help-publish-examples = 版の日付は今日です。--as-of で14日先まで指定できます。
        {""}
        例:
        {"  "}nencho publish 2026-02
        {"  "}nencho publish 2025-04 --notice kyushu-islands-low --correct 貿易統計の訂正を反映しました
help-reconcile = 過去のお知らせや料金システムの単価を、nenchoの単価と照合します
help-reconcile-files = 単価の表、またはJEPXのスポット市場のファイル。- は標準入力。表を省くと、登録済みの単価を照合します
help-reconcile-record = 表の単価を inputs/stated-prices.toml に登録します
help-reconcile-month = 料金システムの確認用。この月に公表した単価がすべて表になければ、不合格にします
help-reconcile-json = JSONで出力します
help-reconcile-examples = 終了コードは、照合した単価がすべて一致すれば0、不一致があるか --month で不足が見つかれば1、確認の質問が残るか、入力に誤りがあるか、1件も照合できなければ2です。

    例:
        {"  "}nencho reconcile 料金システム.csv --month 2026-04
        {"  "}nencho reconcile 料金システム.csv --means L01=tokyo-free-low --remember
        {"  "}nencho reconcile 過去の単価.xlsx --record
        {"  "}nencho reconcile 過去の単価.xlsx spot_summary_2025.csv
        {"  "}nencho reconcile
help-rebuild = 公表した版から索引とサイトを作り直します。マージのあとや、社名・ロゴを変えたときに使います
help-rebuild-examples = 例:
        {"  "}nencho rebuild
help-template = 組み込みのテンプレートを編集用にコピーします。名前を省くと一覧を表示します
help-template-name = テンプレートの名前。フォルダーと拡張子は省けます
help-template-examples = 例:
        {"  "}nencho template letter.xml
help-notices = このお知らせだけを対象にします（複数指定可）
help-as-of = この日より後の統計の訂正を無視します［省略時: 日本時間の今日］
help-pdf-engine = PDFの作り方を指定します［省略時: NENCHO_TYPST がなければ内蔵のもの］
help-corrected-on = 登録済みの価格を、この日に公表された訂正として記録します
help-source = 値の出典
help-force = 入力ミスに見える価格も受け付けます
help-replace = 誤って登録した値を上書きします
help-dry-run = 結果を表示するだけで、保存しません
help-export = 公表済みの単価を、請求システム・Webページ・メール・検針票向けに書き出します
help-export-month = 公表したお知らせの月、または FROM..TO の範囲
help-export-draft = 公表前の内容を、すべての行に「下書き」と付けて書き出します。--format を省くと表になります
help-export-tariff = この料金メニューだけを書き出します。複数エリアのファイルのIDなら、その全エリアです
help-export-format = 形式。Excel用の表、ページに貼り付けるHTML、メールの本文、検針票のメッセージのいずれかです
help-export-shift-jis = UTF-8ではなくShift_JISで書き出します
help-export-out = 保存先のファイルまたはフォルダー［省略時: 標準出力］
help-export-examples = 例:
        {"  "}nencho export 2026-04 --format csv --shift-jis --out 単価.csv
help-withdraw = 誤って公表したお知らせを取り下げ、同じアドレスに日付入りの案内を残します
help-withdraw-month = 料金月
help-withdraw-notices = お知らせのID（複数指定可）
help-withdraw-reason = 理由。取り下げの案内に載ります
help-withdraw-examples = 例:
        {"  "}nencho withdraw 2026-04 --notice tokyo-low --reason 適用月を誤って掲載したため
help-lang = メッセージの言語［省略時: NENCHO_LANG、端末ではシステムの設定］
help-help = 使い方を表示します
help-version = バージョンを表示します
help-subcommand = コマンドの名前
help-completions-shell = シェルの種類
help-serve = 作業フォルダーをブラウザーで開きます。このパソコンからだけ使えます
help-serve-port = ポート番号。0なら空いているものを選びます
help-serve-no-open = アドレスを表示するだけで、ブラウザーは開きません
help-serve-examples = 例:
        {"  "}nencho serve
help-status = 次に公表する月と、残っている作業を表示します
help-status-month = 料金月［省略時: 次に公表する月］
help-status-examples = 例:
        {"  "}nencho status
help-update = このバージョンに付属する平均価格、スポット価格、補助、賦課金のうち、未登録のものを追加します
help-update-examples = 登録済みの値と料金メニューは変更しません。付属の値と異なるものと、使用中のプリセットの改定は、一覧で示します。
        {""}
        例:
        {"  "}nencho update --dry-run
        {"  "}nencho update
help-confirm = 未確認の値を一覧します。IDを指定すると、その値を表示して確認済みにします
help-confirm-ids = 料金メニュー、プラン、補助、系列のID。一覧にあるIDも使えます
help-confirm-until = 料金メニューやプランがこの内容である最後の月［省略時: そのまま。過ぎていれば次の3月］
help-confirm-examples = 例:
        {"  "}nencho confirm
        {"  "}nencho confirm tokyo-regulated-low --until 2027-03
        {"  "}nencho confirm national:2027-01
