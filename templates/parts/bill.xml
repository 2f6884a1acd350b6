{# The model bill. `with_net` shows the fuel amount after subsidy as one line. -#}
{% if bill %}
<section title="電気料金の計算方法と計算例" whole="true">
  <formula>
    <term style="result">電気料金</term><op>＝</op>
    {% if bill.per %}<term>基本料金</term><op>＋</op>{% endif %}{% if bill.minimum_row %}<term>最低料金</term><op>＋</op>{% endif %}
    <term>電力量料金</term><op>±</op><term>{{ total.amount }}</term>
    {% for term in per_kw_terms %}{% if "bill." ~ term.id in figures %}<op>＋</op><term>{{ term.amount }}</term>{% endif %}{% endfor %}
    {% if bill.direct_debit %}<op>－</op><term>口座振替割引額</term>{% endif %}{% if levy %}<op>＋</op><term>再エネ賦課金</term>{% endif %}
  </formula>
  {% set size = bill.per | replace(from="10", to="") if bill.per else "" %}
  <p style="lead">{{ bill.plan }}、{% if "bill.contract" in figures %}ご契約<n id="bill.contract" unit="{{ size }}"/>、{% endif %}ご使用量<n id="bill.kwh" unit="kWh"/>の場合の{{ month }}の電気料金です
    {% if bill.note or main_label %}（{{ bill.note or "" }}{% if bill.note and main_label %}、{% endif %}{{ main_label or "" }}）{% endif %}。</p>
  <table widths="8 11 4">
    <head><th>項目</th><th>計算</th><th>金額</th></head>
    {% if bill.per %}
    <tr><th>基本料金</th>
      <td>{% if bill.per == "contract" %}1契約につき{% elif bill.per == "10A" %}10Aにつき{% else %}1{{ bill.per }}につき{% endif %}<n id="bill.basic-rate" unit="円"/>
        {% if "bill.power-factor" in figures %}<br/><small>力率<n id="bill.power-factor" unit="%"/>（基準<n id="bill.power-factor-base" unit="%"/>との差1%ごとに1%を割引・割増）</small>{% endif %}</td>
      <td><n id="bill.basic" unit="円"/></td></tr>
    {% endif %}
    {% if bill.minimum_row %}<tr><th>最低料金</th><td>最初の<n id="bill.minimum-kwh" unit="kWh"/>まで</td><td><n id="bill.minimum" unit="円"/></td></tr>{% endif %}
    <tr><th>電力量料金</th><td/><td><n id="bill.energy" unit="円"/></td></tr>
    {% for tier in bill.tiers %}
    <tr style="indented">
      <th>第{{ tier }}段階{% if bill.tiers | length > 1 %}（{% if not loop.first %}<n id="bill.tier-{{ tier - 1 }}.limit" unit="kWh"/>超{% endif %}{% if not loop.last %}<n id="bill.tier-{{ tier }}.limit" unit="kWh"/>まで{% endif %}）{% endif %}</th>
      <td><n id="bill.tier-{{ tier }}.rate" unit="円"/> × <n id="bill.tier-{{ tier }}.kwh" unit="kWh"/> ＝ <n id="bill.tier-{{ tier }}" unit="円"/></td><td/></tr>
    {% endfor %}
    {% for time in bill.times %}
    <tr style="indented"><th>{{ time.label }}{% if time.season %}（{{ time.season }}）{% endif %}</th>
      <td><n id="bill.time-{{ time.id }}.rate" unit="円"/> × <n id="bill.time-{{ time.id }}.kwh" unit="kWh"/> ＝ <n id="bill.time-{{ time.id }}" unit="円"/></td><td/></tr>
    {% endfor %}
    <tr><th>{{ total.amount }}</th><td>{{ <used uses={bill.uses} line="total" known={figures}/> }}</td><td><n id="bill.adjustment" unit="円"/></td></tr>
    {% for term in terms %}
    {% set netted = with_net and leads_with_fuel and subsidies and terms | length > 2 %}
    {% set line = "fuel-net" if netted and term.id == "fuel" else term.id %}
    {% if terms | length > 1 and "bill." ~ line in figures and not (netted and line == "subsidy") %}
    <tr style="indented"><th>{% if line == "fuel-net" %}{{ labels.figure["bill.fuel-net"] }}{% else %}{{ term.amount }}{% endif %}</th>
      <td>{{ <used uses={[use for use in bill.uses if use.row not in (term?.replaced_in or [])]} line={line} known={figures}/> }} ＝ <n id="bill.{{ line }}" unit="円"/></td><td/></tr>
    {% endif %}
    {% endfor %}
    {% for term in per_kw_terms %}{% if "bill." ~ term.id in figures %}
    <tr><th>{{ term.amount }}</th><td><n id="{{ bill.row }}.{{ term.id }}" unit="円"/> × <n id="bill.contract-kw" unit="kW"/></td><td><n id="bill.{{ term.id }}" unit="円"/></td></tr>
    {% endif %}{% endfor %}
    {% if bill.direct_debit %}<tr><th>口座振替割引額</th><td/><td><n id="bill.discount" unit="円"/></td></tr>{% endif %}
    <tr><th>小計</th><td>円未満切り捨て</td><td strong="true"><n id="bill.subtotal" unit="円"/></td></tr>
    {% if levy %}<tr><th>再エネ賦課金</th><td><n id="levy" unit="円"/> × <n id="bill.{% if bill.minimum_row %}levy-{% endif %}kwh" unit="kWh"/>、円未満切り捨て</td><td><n id="bill.levy" unit="円"/></td></tr>{% endif %}
    <tr style="total"><th>電気料金（お支払い額）</th><td/><td><n id="bill.total" unit="円"/></td></tr>
  </table>
  <list style="notes">
    <item>調整額は、調整単価にご使用量を掛けたものです。料金はいずれも消費税等相当額を含む単価で計算します。</item>
    {% if levy and bill.minimum_row %}<item>再エネ賦課金は、ご使用量が少なくても、最低料金に含まれる使用量の分を申し受けます。</item>{% endif %}
    {% if "bill.direct-debit" in figures %}
    <item>口座振替割引は、基本料金と電力量料金の合計から<n id="bill.direct-debit" unit="円"/>を割り引くものです。{{ bill.direct_debit_note or "" }}
      {% if bill.direct_debit_for %}対象のご契約：{{ bill.direct_debit_for }}{% endif %}</item>
    {% endif %}
  </list>
</section>
{% endif %}
