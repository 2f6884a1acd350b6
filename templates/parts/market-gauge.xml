{# Where the month's market price lies under the term `shown`, whose ids end in `side`. -#}
<gauge alt="{{ when }}平均市場価格と、調整する範囲との位置関係">
  <mark at="{{ prefix }}average.market{{ side }}">今回 <n id="{{ prefix }}average.market{{ side }}" unit="円/kWh"/></mark>
  <zone>マイナス調整</zone>
  {% if shown.dead_band %}
  <edge at="{{ prefix }}market.lower{{ side }}"><n id="{{ prefix }}market.lower{{ side }}" unit="円"/></edge><zone>調整なし</zone>
  <edge at="{{ prefix }}market.upper{{ side }}"><n id="{{ prefix }}market.upper{{ side }}" unit="円"/></edge>
  {% else %}<edge at="{{ prefix }}market.base{{ side }}">基準 <n id="{{ prefix }}market.base{{ side }}" unit="円"/></edge>{% endif %}
  <zone>プラス調整</zone>
</gauge>
