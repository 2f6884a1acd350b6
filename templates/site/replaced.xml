{# The page that a reader reaches from an edition that a correction has replaced. -#}
<document>
  {% set title = "訂正前の版について" %}
  {% set kicker = month %}
  {% include "parts/header.xml" %}

  <p>
    この月のお知らせには、新しい版に差し替えたものがあります。
    差し替える前の版からお越しの場合、その内容は最新ではありません。
    各月の現在の単価は、<a href="../index.html">単価の一覧</a>の「単価の推移」でご確認ください。
  </p>
</document>
