in-file-of-notice = `{$notice}` の {$name}: {$cause}
stray-amount = どの計算にもない金額 {$amount} を、テンプレートが印字しています
