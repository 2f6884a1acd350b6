prices-new = 新規
known-already = 登録済み
prices-outdated = 訂正前の値です。登録済みの訂正を残します
prices-completed = 補完
prices-corrected = 訂正
prices-supposed = 登録済みの価格に代えて試算
window-prices = {$window}: {$prices}（{$verdict}）
