figure-is-gone = 現在の入力にはこの数値がありません
not-recomputable = を再計算できません: {$cause}
several-not-recomputable = ほか{$others}件を再計算できません: {$cause}
