{# How the fuel term or the island term works, with this month's numbers. The includer sets:
     scheme      the term, one of `schemes`
     brief       whether to print only the unit price's formula and its notes
     with_gauge  whether to add the diagram, unless `brief` #}

{# The island term's figures have the fuel term's names, with this word in front. #}
{% set island = "離島" if scheme.id == "island" else "" %}

{% set among_capped = "上限のある区分では、" if scheme.uncapped_rows else "" %}

{% for paragraph in scheme.text %}
  <p style="lead">{{ paragraph }}</p>
{% endfor %}

{% if not brief %}
  <p style="lead">
    {% if island %}
      離島へ電気をお届けするための火力燃料費の変動を、お客さまの電気料金に反映する仕組みです。
    {% else %}
      火力発電に使う燃料の輸入価格の変動を、電気料金に{% if scheme.monthly %}すみやかに{% endif %}反映する仕組みです。
    {% endif %}
    {% if scheme.main_label %}「{{ scheme.main_label }}」の場合、{% endif %}
    {% if not scheme.published %}{{ scheme.months }}か月間の{% endif %}
    {{ island }}平均燃料価格が基準の<n id="{{ scheme.id }}.base" unit="円/kl"/>を
    {% if scheme.reach.billed %}
      上回れば加算し、下回れば差し引きます。
    {% else %}
      上回ればプラス、下回ればマイナスの単価になります。
    {% endif %}
    {% if scheme.capped %}
      {{ among_capped }}<n id="{{ scheme.id }}.cap" unit="円/kl"/>をこえた分は調整しません。
    {% endif %}
    {# A later formula may set limits of its own, or hold the price still. #}
    {% if not scheme.reach.feeds_a_formula %}
      {% if not scheme.capped %}上限・{% endif %}下限はありません。
      {% if scheme.monthly %}単価は毎月見直します。{% endif %}
    {% endif %}
  </p>

  {% if with_gauge %}
    <gauge alt="{{ island }}平均燃料価格と、基準{% if scheme.capped %}・上限{% endif %}との位置関係">
      <mark at="average.{{ scheme.id }}">今回 <n id="average.{{ scheme.id }}" unit="円/kl"/></mark>
      <zone>マイナス調整</zone>
      <edge at="{{ scheme.id }}.base">基準 <n id="{{ scheme.id }}.base" unit="円"/></edge>
      <zone>プラス調整</zone>
      {% if scheme.capped %}
        <edge at="{{ scheme.id }}.cap">上限 <n id="{{ scheme.id }}.cap" unit="円"/></edge>
        <zone>{% if scheme.uncapped_rows %}上限のある区分は{% endif %}上限で計算</zone>
      {% endif %}
    </gauge>
  {% endif %}

  {# From the import prices to the average. #}
  {% if not scheme.published %}
    {% set used_fuels = [fuel for fuel in scheme.fuels if fuel.used] %}
    <formula>
      {% for fuel in used_fuels %}
        {% if not loop.first %}<op>＋</op>{% endif %}
        <term label="{{ fuel.name }} × 換算係数">
          <n id="{{ scheme.prices }}.{{ fuel.id }}"/> × <n id="{{ scheme.id }}.weight.{{ fuel.id }}"/>
        </term>
      {% endfor %}
      <op>＝</op>
      <term label="{{ island }}平均燃料価格" style="result"><n id="average.{{ scheme.id }}" unit="円/kl"/></term>
    </formula>
  {% endif %}
{% endif %}

{# From the average to one row's price: in one step if `brief`, and else by way of the difference. #}
{% set from_the_base %}
  {% if scheme.headline_at_cap %}
    <term label="{{ island }}調整上限燃料価格"><n id="{{ scheme.id }}.cap" unit="円"/></term>
  {% else %}
    <term label="{{ island }}平均燃料価格"><n id="average.{{ scheme.id }}" unit="円"/></term>
  {% endif %}
  <op>－</op>
  <term label="{{ island }}基準燃料価格"><n id="{{ scheme.id }}.base" unit="円"/></term>
{% endset %}
{% set gap_id = scheme.id ~ (".capped-gap" if scheme.headline_at_cap else ".gap") %}
{% if not brief %}
  <formula>
    {{ from_the_base | safe }}
    <op>＝</op>
    <term label="基準との差" style="result"><n id="{{ gap_id }}" unit="円"/></term>
  </formula>
{% endif %}
<formula>
  {% if brief %}
    <op>（</op>{{ from_the_base | safe }}<op>）×</op>
  {% else %}
    <term label="基準との差"><n id="{{ gap_id }}" unit="円"/></term>
    <op>×</op>
  {% endif %}
  <term label="{{ island }}基準単価"><n id="{{ scheme.example.id }}.{{ scheme.id }}-unit" unit="円"/> ÷ 1,000</term>
  <op>＝</op>
  <term label="{{ labels.figure["row." ~ scheme.id] }}" style="result">
    <n id="{{ scheme.example.id }}.{{ scheme.id }}" unit="{{ scheme.example.unit }}"/>
  </term>
</formula>
{{ <who_pays reach={scheme.reach}/> }}

<list style="notes">
  <item>
    式は「{{ scheme.example.title }}」{% if main_label %}（{{ main_label }}）{% endif %}の場合です。
    {% if scheme.published %}
      {{ island }}平均燃料価格は公表された値です。
    {% elif not brief %}
      {{ island }}平均燃料価格は100円未満を、
    {% endif %}
    単価は0.01円未満を四捨五入します。
    {% if scheme.reach.before_tax %}この単価は税抜です。{% endif %}
    {% if brief and scheme.capped and not scheme.above_cap %}
      {% if scheme.main_label %}「{{ scheme.main_label }}」の場合、{% endif %}
      {{ among_capped }}{{ island }}平均燃料価格には<n id="{{ scheme.id }}.cap" unit="円/kl"/>の上限があります。
    {% endif %}
  </item>

  {% if not brief and scheme.blocks and scheme.blocks | length <= 3 %}
    <item>
      {% for row in scheme.blocks %}
        「{{ row.title }}」の{{ island }}基準単価は<n id="{{ row.id }}.{{ scheme.id }}-unit" unit="円" or="－"/>
        {% if not loop.last %}、{% endif %}
      {% endfor %}
      です。
    </item>
  {% endif %}

  {% if not brief and not island %}
    <item>
      基準単価は、平均燃料価格が1,000円/kl動いたときの単価の変動額で、区分ごとに定めています。
      {% if not scheme.published %}
        換算係数は、熱量と燃料の構成比をもとに各燃料を原油に換算する一定の値です。
      {% endif %}
    </item>
  {% endif %}

  {% if scheme.above_cap %}
    <item>
      {% if scheme.main_label %}「{{ scheme.main_label }}」の場合、{% endif %}
      今回は{{ island }}平均燃料価格が上限をこえたため、
      {% if not island %}上限のある区分は{% endif %}<n id="{{ scheme.id }}.cap" unit="円/kl"/>で計算しています。
    </item>
  {% endif %}

  {% if scheme.capped and scheme.uncapped_rows %}
    <item>上限のない区分：{{ scheme.uncapped_rows | join(sep="、") }}</item>
  {% endif %}
</list>
