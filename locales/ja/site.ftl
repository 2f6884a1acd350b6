prices-unreadable = 単価の表として読み取れません
price-count-differs = 単価が{$found}行ありますが、公表した版では{$wanted}行です
differs-from-edition = 公表した版と異なります
calculator-lacks-per-kw = テンプレートの料金試算に、1kWあたりの料金が入っていません
    .hint = テンプレートをいったん移し、`nencho template` で取り出し直してから、同じ変更を加えてください。
stray-site-amount = 金額 {$amount} は計算した数値ではありません
print-amounts-as-figures = 金額は <n> の数値としてだけ出力するか、このテンプレートを削除してください
not-in-current-edition = 現行のどの版にもない値です
