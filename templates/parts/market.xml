{# How the market term works, with this month's numbers. The includer sets:
     market       the term, where it is not the notice's own
     prefix       what its figures' ids start with
     market_rows  the rows that the notice prints
     example      the row to work through, if the term applies to it
     brief        whether to leave out the diagram
   A revision also sets `first_months`, the months whose windows it spells out in place of the rule. -#}
{% for paragraph in market.text %}
  <p style="lead">{{ paragraph }}</p>
{% endfor %}
<p style="lead">
  卸電力市場の価格の変動を電気料金に反映する仕組みです。
  {% if market.main_label %}「{{ market.main_label }}」の場合、{% endif %}
  {{ month }}は、{{ market.days }}の
  {% if market.area == labels.area.system %}スポット市場の{{ market.area }}{% else %}{{ market.area }}のスポット市場価格{% endif %}
  を使います。
  {% if market.dead_band %}
    平均市場価格が<n id="{{ prefix }}market.lower" unit="円"/>から
    <n id="{{ prefix }}market.upper" unit="円"/>の間にあれば調整せず、この範囲を外れた分に応じて調整します。
  {% else %}
    平均市場価格が基準の<n id="{{ prefix }}market.base" unit="円"/>を
    {% if market.reach.billed %}
      上回れば加算し、下回れば差し引きます。
    {% else %}
      上回ればプラス、下回ればマイナスの単価になります。
    {% endif %}
  {% endif %}
</p>

{% if not brief %}
  {% set shown = market %}
  {% set side = "" %}
  {% set when = "" %}
  {% include "parts/market-gauge.xml" %}
{% endif %}

{# From the bands' means to the average. #}
<formula>
  {% for band in market.bands %}
    {% if not loop.first %}<op>＋</op>{% endif %}
    <term label="{{ band.label }}の平均 × 合成係数">
      <n id="{{ prefix }}spot.{{ band.id }}" unit="円"/> × <n id="{{ prefix }}market.weight.{{ band.id }}"/>
    </term>
  {% endfor %}
  <op>＝</op>
  <term label="平均市場価格" style="result"><n id="{{ prefix }}average.market" unit="円/kWh"/></term>
</formula>

{# From the average to one row's price. #}
{% set covered_rows = [row for row in [example, ...market_rows] if prefix ~ row.id ~ ".market" in figures] %}
{% set worked_row = covered_rows[0] if covered_rows else example %}
{% set price_id = prefix ~ worked_row.id ~ ".market" %}
{% set direction = figures[prefix ~ "market.gap"] | default(value=0) %}
{% set within_band = market.dead_band and direction == 0 %}
{% if within_band %}
  <p>
    {% if market.main_label %}「{{ market.main_label }}」の場合、{% endif %}
    平均市場価格が調整しない範囲にあるため、
    市場価格調整単価は<n id="{{ price_id }}" unit="{{ worked_row.unit }}"/>です。
  </p>
{% else %}
  {% set nearer_edge = "market.upper" if direction > 0 else "market.lower" %}
  {% set origin = nearer_edge if market.dead_band else "market.base" %}
  <formula>
    <op>（</op>
    <term label="平均市場価格"><n id="{{ prefix }}average.market" unit="円"/></term>
    <op>－</op>
    <term label="{{ labels.figure[origin] }}"><n id="{{ prefix }}{{ origin }}" unit="円"/></term>
    <op>）×</op>
    <term label="調整係数{% if market.season %}（{{ market.season }}）{% endif %}">
      <n id="{{ prefix }}{{ worked_row.id }}.market-coefficient" or="－"/>
    </term>
    <op>＝</op>
    <term label="市場価格調整単価" style="result"><n id="{{ price_id }}" unit="{{ worked_row.unit }}"/></term>
  </formula>
{% endif %}
{{ <who_pays reach={market.reach}/> }}

<list style="notes">
  <item>
    {% if not within_band %}
      式は「{{ worked_row.title }}」{% if market.main_label %}（{{ market.main_label }}）{% endif %}の場合です。
    {% endif %}
    平均と単価は、それぞれ0.01円未満を四捨五入します。
    {% if market.reach.before_tax %}この単価は税抜です。{% endif %}
    {% for row in market_rows %}
      {% set coefficient_id = prefix ~ row.id ~ ".market-coefficient" %}
      {% if row.id != worked_row.id and row.per_kwh and coefficient_id in figures %}
        「{{ row.title }}」の調整係数{% if market.season %}（{{ market.season }}）{% endif %}は
        <n id="{{ coefficient_id }}"/>です。
      {% endif %}
    {% endfor %}
    {% if market.seasonal %}調整係数は季節ごとに定めています。{% endif %}
  </item>
  <item>
    時間帯：
    {% for band in market.bands %}
      {{ band.label }}は{{ <spot_time spot={band}/> }}{% if not loop.last %}／{% endif %}
    {% endfor %}
  </item>

  {# A window that ends within a month starts on the next day of an earlier month. #}
  {% set ends_within_month = market.ends_on < 31 %}
  {% set first_day = market.ends_on % 31 + 1 %}
  {% set starts_months_back = market.lag + market.months - (0 if ends_within_month else 1) %}
  {% set own_month = "ご使用月" if market.months_of_use else "適用月" %}
  {% if first_months is defined and first_months %}
    <item>
      {% if market.main_label %}「{{ market.main_label }}」の場合、{% endif %}
      {% for step in first_months %}{{ step.month }}は{{ step.days }}{{ "の価格を使います。" if loop.last else "、" }}{% endfor %}
    </item>
  {# The rule is left out where it would name a day that some months lack. #}
  {% elif market.ends_on < 28 or not ends_within_month %}
    <item>
      {% if market.sets %}「{{ market.main_label }}」で{% endif %}
      参照するのは、{% if not market.months_of_use %}料金の{% endif %}{{ own_month }}の
      {% if starts_months_back > 0 %}{{ starts_months_back }}か月前の{% endif %}
      {{ first_day }}日から
      {% if starts_months_back > market.lag %}
        {% if market.lag > 0 %}{{ market.lag }}か月前の{% else %}{{ own_month }}の{% endif %}
      {% endif %}
      {% if ends_within_month %}{{ market.ends_on }}日{% else %}末日{% endif %}までの価格です。
    </item>
  {% endif %}

  {% for set in market.sets %}
    {% set average_id = prefix ~ "average.market" ~ set.suffix %}
    {% if average_id in figures %}
      <item>
        「{{ set.label }}」は{{ set.days }}の価格を使い、平均市場価格は<n id="{{ average_id }}" unit="円/kWh"/>です。
      </item>
    {% endif %}
  {% endfor %}
</list>
