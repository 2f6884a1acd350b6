{# How each term that changes is worked out, and where its thresholds move. The includer sets `chapter` and `month`. -#}
{% for method in chapter.methods %}
  {% set prefix = method.prefix %}
  {% set heading = method.name ~ "の算定方法" ~ ("（" ~ method.area ~ "の例）" if method.area else "") %}
  {% if method.old_working %}
    {% set working = method.old_working %}
    <section title="見直し前の{{ heading }}" whole="true">
      {% include "parts/working.xml" %}
    </section>
  {% endif %}
  <section title="見直し後の{{ heading }}" whole="true">
    {% if method.working %}
      {% set working = method.working %}
      {% include "parts/working.xml" %}
    {% elif method.market %}
      {% set market = method.market %}
      {% set example = method.example %}
      {% set market_rows = method.rows %}
      {% set brief = true %}
      {% set first_months = method.schedule %}
      {% set month = month ~ "の価格による試算で" if priced_in else month %}
      {% include "parts/market.xml" %}
    {% elif method.fuel %}
      {{ <fuel_method method={method} average={labels.figure["average." ~ method.id]}/> }}
    {% endif %}
  </section>
  {% if method.gauges %}
    <section whole="true">
      {{ <gauge_of_side gauge={method.gauges[0]} when="見直し前"/> }}
      {{ <gauge_of_side gauge={method.gauges[1]} when="見直し後"/> }}
    </section>
  {% endif %}
{% endfor %}

{#- A term that follows import prices, in one paragraph. #}
{%- component fuel_method(method, average) %}
  {% set term = method.prefix ~ method.id %}
  <p style="lead">
    {% if method.fuel.window %}
      適用する月の{{ method.fuel.window }}の輸入価格に換算係数を掛けて合計し、{{ average }}を求めます。
    {% else %}
      {{ average }}には、公表された値を使います。
    {% endif %}
    基準の<n id="{{ term }}.base" unit="円/kl"/>との差1,000円につき、基準単価を、上回れば加算し、下回れば差し引きます。
    {% if method.fuel.capped %}上限の<n id="{{ term }}.cap" unit="円/kl"/>をこえる分は加算しません。{% endif %}
  </p>
{%- endcomponent fuel_method %}

{#- Where the priced month's value lies among one side's thresholds. #}
{%- component gauge_of_side(gauge, when) %}
  {% set zones = {"minus": "マイナス調整", "nothing": "調整なし", "plus": "プラス調整", "capped": "上限で一定"} %}
  {% set zones = {...zones, "below": "下回る場合", "within": "範囲内", "above": "上回る場合"} %}
  <gauge alt="{{ when }}の、{{ gauge.mark.label }}と基準との位置関係" compact="true">
    <mark at="{{ gauge.mark.id }}">{{ when }}：{{ gauge.mark.label }} {{ <short_value figure={gauge.mark}/> }}</mark>
    {% for zone in gauge.zones %}
      <zone>{{ zones[zone] }}</zone>
      {% if not loop.last %}
        {% set edge = gauge.edges[loop.index0] %}
        {# A long name would run into the next edge's on a phone. #}
        {% set is_named = gauge.edges | length == 1 or edge.label | length <= 4 %}
        <edge at="{{ edge.id }}">{% if is_named %}{{ edge.label }} {% endif %}{{ <short_value figure={edge}/> }}</edge>
      {% endif %}
    {% endfor %}
  </gauge>
{%- endcomponent gauge_of_side %}
