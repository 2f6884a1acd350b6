bill-lacks-line = テンプレートが、モデル料金の行 `{$id}` を印字していません
    .hint = テンプレートをいったん移し、`nencho template` で取り出し直してから、同じ変更を加えてください。
no-last-month = {$month} の {$notice} は、前月の欄が－になります: {$cause}
