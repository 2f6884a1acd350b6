{# A diagram of where the month's market price lies against the base price or the dead band. The includer sets:
     shown   the market term to draw
     prefix  what its figures' ids start with
     side    what they end with: "@before" for the old side of a revision, or else ""
     when    words that open the diagram's description, or "" -#}
{% set average_id = prefix ~ "average.market" ~ side %}
<gauge alt="{{ when }}平均市場価格と、調整する範囲との位置関係">
  <mark at="{{ average_id }}">今回 <n id="{{ average_id }}" unit="円/kWh"/></mark>
  <zone>マイナス調整</zone>
  {% if shown.dead_band %}
    {% set lower_id = prefix ~ "market.lower" ~ side %}
    {% set upper_id = prefix ~ "market.upper" ~ side %}
    <edge at="{{ lower_id }}"><n id="{{ lower_id }}" unit="円"/></edge>
    <zone>調整なし</zone>
    <edge at="{{ upper_id }}"><n id="{{ upper_id }}" unit="円"/></edge>
  {% else %}
    {% set base_id = prefix ~ "market.base" ~ side %}
    <edge at="{{ base_id }}">基準 <n id="{{ base_id }}" unit="円"/></edge>
  {% endif %}
  <zone>プラス調整</zone>
</gauge>
