{# The page that a reader reaches from an edition that a correction has replaced. -#}
<document>
  {% set title = "訂正前の版について" %}
  {% set kicker = month %}
  {% include "parts/header.xml" %}

  <p>
    ご覧になったのは、訂正する前のお知らせです。
    現在の単価は<a href="../index.html">単価の一覧</a>でご確認ください。
  </p>
</document>
