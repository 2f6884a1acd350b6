page-tab-month = 今月
page-tab-tariffs = 料金メニュー
page-tab-notices = お知らせ
page-tab-archive = 公表済み
page-tab-bill = 料金の照会
page-tab-settings = 設定
page-shell-detail = 詳細
page-shell-copied = コピーしました
page-shell-not-copied = コピーできませんでした
page-shell-cells-do-not-fit = コピーした範囲がこの表に合わないため、貼り付けていません。見出しを除いた値だけをコピーし、左上にあたる欄で貼り付けてください。
go-to-month = 入力する
go-to-confirm = 約款と照合する
go-to-review = 違いを確かめる
go-to-tariff = 料金メニューを開く
go-to-notice = お知らせを開く
go-to-subsidies = 値引きと賦課金を開く
go-to-plans = 料金プランを開く
go-to-settings = 設定を開く
go-to-archive = 公表済みの一覧を開く
page-settings-company = 会社
page-settings-look = お知らせの見た目
page-settings-site = 公表
page-settings-current-logo = いまのロゴ
page-settings-remove-logo = ロゴを載せるのをやめる
page-settings-order = サイトで先に並べるお知らせ：{$names}
settings-site-not-renewed = 設定は保存しましたが、サイトの一覧ページは前の設定のままです（{$cause}）。原因を取り除いてから、もう一度保存してください。

## Asking before a save.
page-question = まだ保存していません。次の内容でよろしいですか。
page-question-yes = この内容で確定する

## Deleting what was made by mistake.
