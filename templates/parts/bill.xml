{# The model bill, line by line, if the notice has one. The includer sets:
     with_net  whether to show the fuel amount and the subsidy as one line, where there are other terms too -#}
{% if bill %}
  {% set billed_per_kw_terms = [term for term in per_kw_terms if "bill." ~ term.id in figures] %}
  {# Each part of the formula has a key, which its line of the table repeats. #}
  {% set parts = [
    {"id": "basic", "sign": "＋", "name": "基本料金", "is_billed": bill.per},
    {"id": "minimum", "sign": "＋", "name": "最低料金", "is_billed": bill.minimum_row},
    {"id": "energy", "sign": "＋", "name": "電力量料金", "is_billed": true},
    {"id": "adjustment", "sign": "±", "name": total.amount, "is_billed": true},
    ...[{"id": term.id, "sign": "＋", "name": term.amount, "is_billed": true} for term in billed_per_kw_terms],
    {"id": "discount", "sign": "－", "name": "口座振替割引額", "is_billed": bill.direct_debit},
    {"id": "levy", "sign": "＋", "name": "再エネ賦課金", "is_billed": levy},
  ] %}
  {% set billed_parts = [part for part in parts if part.is_billed] %}
  {% set keyed = [part.id for part in billed_parts] %}
  <section title="電気料金の計算方法と計算例" whole="true">
    <formula>
      <term style="result">電気料金</term>
      {% for part in billed_parts %}
        <op>{% if loop.first %}＝{% else %}{{ part.sign }}{% endif %}</op>
        <term>{{ <bill_key id={part.id} among={keyed}/> }}{{ part.name }}</term>
      {% endfor %}
    </formula>

    {# A basic charge that goes per 10A has its contract counted in A. #}
    {% set contract_unit = bill.per | replace(from="10", to="") if bill.per else "" %}
    {% set remarks = [remark for remark in [bill.note, bill.set or main_label, "" if levy else "再エネ賦課金を除く"] if remark] %}
    <p style="lead">
      {{ bill.plan }}、
      {% if "bill.contract" in figures %}ご契約<n id="bill.contract" unit="{{ contract_unit }}"/>、{% endif %}
      ご使用量<n id="bill.kwh" unit="kWh"/>の場合の{{ month }}の電気料金です
      {% if remarks %}（{{ remarks | join(sep="、") }}）{% endif %}。
    </p>

    <table widths="8 11 4">
      <head>
        <th>項目</th>
        <th>計算</th>
        <th>金額</th>
      </head>

      {% if bill.per %}
        <tr>
          <th>{{ <bill_key id="basic" among={keyed}/> }}基本料金</th>
          <td>
            {% if bill.per == "contract" %}
              1契約につき
            {% elif bill.per == "10A" %}
              10Aにつき
            {% else %}
              1{{ bill.per }}につき
            {% endif %}
            <n id="bill.basic-rate" unit="円"/>
            {% if "bill.power-factor" in figures %}
              <br/>
              <small>
                力率<n id="bill.power-factor" unit="%"/>
                （基準<n id="bill.power-factor-base" unit="%"/>との差1%ごとに1%を割引・割増）
              </small>
            {% endif %}
          </td>
          <td><n id="bill.basic" unit="円"/></td>
        </tr>
      {% endif %}

      {% if bill.minimum_row %}
        <tr>
          <th>{{ <bill_key id="minimum" among={keyed}/> }}最低料金</th>
          <td>最初の<n id="bill.minimum-kwh" unit="kWh"/>まで</td>
          <td><n id="bill.minimum" unit="円"/></td>
        </tr>
      {% endif %}

      <tr>
        <th>{{ <bill_key id="energy" among={keyed}/> }}電力量料金</th>
        <td/>
        <td><n id="bill.energy" unit="円"/></td>
      </tr>
      {% for tier in bill.tiers %}
        {% set tier_id = "bill.tier-" ~ tier %}
        <tr style="indented">
          <th>
            {% set season = bill.tier_seasons[tier - 1] %}
            {% if season and bill.tiers | length == 1 %}
              {{ season }}
            {% else %}
              第{{ tier }}段階{% if season %}・{{ season }}{% endif %}
            {% endif %}
            {% if bill.tiers | length > 1 %}
              （
              {% if not loop.first %}
                <n id="bill.tier-{{ tier - 1 }}.limit" unit="kWh"/>超
              {% elif bill.minimum_row %}
                <n id="bill.minimum-kwh" unit="kWh"/>超
              {% endif %}
              {% if not loop.last %}<n id="{{ tier_id }}.limit" unit="kWh"/>まで{% endif %}
              ）
            {% endif %}
          </th>
          <td>
            <n id="{{ tier_id }}.rate" unit="円"/> × <n id="{{ tier_id }}.kwh" unit="kWh"/>
            {{- " ＝ " }}<n id="{{ tier_id }}" unit="円"/>
          </td>
          <td/>
        </tr>
      {% endfor %}
      {% for time in bill.times %}
        {% set time_id = "bill.time-" ~ time.id %}
        <tr style="indented">
          <th>{{ time.label }}{% if time.season %}（{{ time.season }}）{% endif %}</th>
          <td>
            <n id="{{ time_id }}.rate" unit="円"/> × <n id="{{ time_id }}.kwh" unit="kWh"/>
            {{- " ＝ " }}<n id="{{ time_id }}" unit="円"/>
          </td>
          <td/>
        </tr>
      {% endfor %}

      {# The adjustment, and under it each of its terms. #}
      {% set shares_name = terms | length > 1 and total.amount in [term.amount for term in terms] %}
      <tr>
        <th>{{ <bill_key id="adjustment" among={keyed}/> }}{{ total.amount }}{% if shares_name %}（合計）{% endif %}</th>
        <td>{{ <used uses={bill.uses} line={"total" ~ bill.set_suffix} known={figures}/> }}</td>
        <td><n id="bill.adjustment" unit="円"/></td>
      </tr>
      {% set uses_without_fuel = [use for use in bill.uses if use.row in (terms[0]?.replaced_in or [])] %}
      {% set bills_fuel = leads_with_fuel and "bill.fuel-net" in figures and not uses_without_fuel %}
      {% set fuel_is_net = with_net and bills_fuel and subsidies and terms | length > 2 %}
      {% for term in terms %}
        {% set line = "fuel-net" if fuel_is_net and term.id == "fuel" else term.id %}
        {% set is_in_fuel_line = fuel_is_net and line == "subsidy" %}
        {% if terms | length > 1 and "bill." ~ line in figures and not is_in_fuel_line %}
          {% set uses = [use for use in bill.uses if use.row not in (term?.replaced_in or [])] %}
          <tr style="indented">
            <th>
              {{ labels.figure["bill.fuel-net"] if line == "fuel-net" else term.amount }}
              {% if tax and term.id not in ["tax", "subsidy"] %}（税抜）{% endif %}
            </th>
            <td>
              {{ <used uses={uses} line={line ~ bill.set_suffix} known={figures}/> }} ＝ <n id="bill.{{ line }}" unit="円"/>
              {% if line == "fuel-net" and figures["bill.subsidy"] | default(value=0) != 0 %}
                <br/>
                <small>
                  うち割引額 {{ <used uses={uses} line={"subsidy" ~ bill.set_suffix} known={figures}/> }}
                  {{- " ＝ " }}<n id="bill.subsidy" unit="円"/>
                </small>
              {% endif %}
            </td>
            <td/>
          </tr>
        {% endif %}
      {% endfor %}

      {% for term in billed_per_kw_terms %}
        <tr>
          <th>{{ <bill_key id={term.id} among={keyed}/> }}{{ term.amount }}</th>
          <td><n id="{{ bill.row }}.{{ term.id }}{{ bill.set_suffix }}" unit="円"/> × <n id="bill.contract-kw" unit="kW"/></td>
          <td><n id="bill.{{ term.id }}" unit="円"/></td>
        </tr>
      {% endfor %}

      {% if bill.direct_debit %}
        <tr>
          <th>{{ <bill_key id="discount" among={keyed}/> }}口座振替割引額</th>
          <td/>
          <td><n id="bill.discount" unit="円"/></td>
        </tr>
      {% endif %}

      <tr>
        <th>小計</th>
        {% set summed = [id for id in keyed if id != "levy"] %}
        <td>
          {{ <bill_key id={summed[0]} among={keyed}/> }}～{{ <bill_key id={summed[-1]} among={keyed}/> }}の合計、円未満切り捨て
        </td>
        <td strong="true"><n id="bill.subtotal" unit="円"/></td>
      </tr>

      {% if levy %}
        {% set levied_kwh_id = "bill.levy-kwh" if bill.minimum_row else "bill.kwh" %}
        <tr>
          <th>{{ <bill_key id="levy" among={keyed}/> }}再エネ賦課金</th>
          <td><n id="levy" unit="円"/> × <n id="{{ levied_kwh_id }}" unit="kWh"/>、円未満切り捨て</td>
          <td><n id="bill.levy" unit="円"/></td>
        </tr>
      {% endif %}

      <tr style="total">
        <th>電気料金（お支払い額）</th>
        <td>{% if levy %}小計 ＋{{ <bill_key id="levy" among={keyed}/> }}{% endif %}</td>
        <td><n id="bill.total" unit="円"/></td>
      </tr>
    </table>

    <list style="notes">
      <item>
        {{ total.amount if billed_per_kw_terms else "調整額" }}は、
        {% if bill.minimum_row %}
          最初の<n id="bill.minimum-kwh" unit="kWh"/>までの額と、それをこえるご使用量に調整単価を掛けた額の合計です。
        {% else %}
          調整単価にご使用量を掛けたものです。
        {% endif %}
        単価がプラスの月は加え、マイナスの月は差し引きます。
        {% if tax %}「税抜」とある内訳を除き、{% endif %}料金はいずれも消費税等相当額を含む単価で計算します。
      </item>
      {% if levy and bill.minimum_row %}
        <item>再エネ賦課金は、ご使用量が少なくても、最低料金に含まれる使用量の分を申し受けます。</item>
      {% endif %}
      {% if "bill.direct-debit" in figures %}
        <item>
          口座振替割引は、{% if bill.per %}基本料金と{% endif %}{% if bill.minimum_row %}最低料金と{% endif %}
          電力量料金{% if bill.per or bill.minimum_row %}の合計{% endif %}から
          <n id="bill.direct-debit" unit="円"/>を割り引くものです。
          {% if not bill.direct_debit %}この計算例には含みません。{% endif %}
          {{ bill.direct_debit_note or "" }}
          {% if bill.direct_debit_for %}対象のご契約：{{ bill.direct_debit_for }}{% endif %}
        </item>
      {% endif %}
    </list>
  </section>
{% endif %}
