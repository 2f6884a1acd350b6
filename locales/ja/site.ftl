calculator-lacks-per-kw = テンプレートの料金試算に、1kWあたりの料金が入っていません
    .hint = テンプレートをいったん移し、`nencho template` で取り出し直してから、同じ変更を加えてください。
stray-site-amount = 金額 {$amount} は計算した数値ではありません
