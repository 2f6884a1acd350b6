{# The `revision` layout: a change of rates. Each part shows its parameters, prices and model cases before and after.
   The id of a figure from before the revision ends in `@before`. -#}
<document>
  {% set title = (own_title or "電気料金等の見直し概要") ~ ("（申請中）" if pending_approval else "") %}
  {% set kicker = month ~ "から" %}
  {% set subtitle = name ~ "　" ~ audience if audience else name %}
  {% include "parts/header.xml" %}
  {% include "parts/greeting.xml" %}

  {% if pending_approval %}
    <p style="alert">
      この見直しは申請中で、まだ認可されていません。審査により、内容や実施の時期が変わることがあります。
    </p>
  {% endif %}
  <p style="lead">
    {{ month }}の電気料金から、次のとおり{% if pending_approval %}見直す予定です{% else %}見直します{% endif %}。
    単価は{% if [part for part in parts if true in part.untaxed] %}、税抜と記したものを除いて{% endif %}
    消費税等相当額を含み、{{ minus }}はマイナスを表します。
    {% if priced_in %}
      調整単価と、それを含む影響額は、見直しの前後とも{{ priced_in }}の価格などの条件による試算で、
      {{ month }}の実際の額とは異なることがあります。
    {% endif %}
  </p>
  <contents/>

  {# From here on, `month` is the month whose prices are used. #}
  {% if priced_in %}
    {% set month = priced_in %}
  {% endif %}
  {% set brief = true %}

  {% for part in parts %}
    {% set prefix = part.id ~ "." %}
    <section title="{{ loop.index }}. {{ part.title }}">
      <list>
        {% for line in part.summary %}
          <item>{{ line }}</item>
        {% endfor %}
      </list>

      {% if true in part.untaxed %}
        <p>
          {% if not part.untaxed[1] %}見直し前の{% elif not part.untaxed[0] %}見直し後の{% endif %}
          調整単価の内訳と、その算定に使う単価は税抜です。合計、割引、1kWにつき月額の単価は税込です。
        </p>
      {% endif %}

      {% if part.parameters %}
        <section title="諸元の新旧比較" whole="true">
          <table widths="5 2">
            <head>
              <th>項目</th>
              <th>見直し前</th>
              <th>見直し後</th>
            </head>
            {% for parameter in part.parameters %}
              <tr>
                <th>{{ parameter.label }}</th>
                <td><n id="{{ parameter.id }}@before" unit="{{ parameter.unit }}" or="－"/></td>
                <td strong="true"><n id="{{ parameter.id }}" unit="{{ parameter.unit }}" or="－"/></td>
              </tr>
            {% endfor %}
          </table>
          <list style="notes">
            <item>
              この資料の計算に使う数値のうち、変わるものを掲げています。
              －は、定めがないか、この資料では示していないものです。
            </item>
            {% if [parameter for parameter in part.parameters if parameter.is_fuel_base] %}
              <item>
                基準燃料価格は、調整の起点となる平均燃料価格です。
                基準単価は、平均燃料価格が1,000円/kl動いたときの単価の変動額です。
              </item>
            {% endif %}
          </list>
        </section>
      {% endif %}

      {% if part.rows %}
        <section title="{{ month }}の{% if priced_in %}価格で試算した{% endif %}調整単価" whole="true">
          <table widths="5 2">
            <head>
              <th>区分</th>
              <th>見直し前の算定</th>
              <th>見直し後の算定</th>
            </head>
            {% for row in part.rows %}
              {% set row_id = prefix ~ row.id %}
              {% set namesakes = [other for other in part.rows if other.title == row.title] %}
              <group>{{ row.title }}{% if row.note and namesakes | length > 1 %}（{{ row.note }}）{% endif %}</group>
              {% for term in part.terms %}
                <tr>
                  <th>{{ term.name }}{% if term.old_name %}（見直し前は{{ term.old_name }}）{% endif %}</th>
                  {% for side in ["@before", ""] %}
                    <td strong="{{ loop.last }}">
                      {% if row.id not in term.replaced_on[loop.index0] %}
                        <n id="{{ row_id }}.{{ term.id }}{{ side }}" unit="{{ row.unit }}" none="なし"/>
                      {% else %}
                        なし
                      {% endif %}
                    </td>
                  {% endfor %}
                </tr>
              {% endfor %}
              {% if part.has_total and part.terms | length > 1 %}
                <tr style="total">
                  <th>{{ part.total.name }}（合計）</th>
                  <td><n id="{{ row_id }}.total@before" unit="{{ row.unit }}"/></td>
                  <td><n id="{{ row_id }}.total" unit="{{ row.unit }}"/></td>
                </tr>
              {% endif %}
              {% for term in part.per_kw_terms %}
                <tr>
                  <th>{{ term.name }}（ご契約1kWにつき月額）</th>
                  {% for side in ["@before", ""] %}
                    <td strong="{{ loop.last }}">
                      <n id="{{ row_id }}.{{ term.id }}{{ side }}" unit="円/kW" none="なし"/>
                    </td>
                  {% endfor %}
                </tr>
              {% endfor %}
            {% endfor %}
          </table>
          <list style="notes">
            {% if part.main_label %}<item>この表は「{{ part.main_label }}」の場合です。</item>{% endif %}
            {% for note in part.set_notes %}
              <item>{{ note }}</item>
            {% endfor %}
          </list>
        </section>
      {% endif %}

      {% for working in part.old_workings %}
        <section title="見直し前の{{ working.name }}の算定" whole="true">
          {% include "parts/working.xml" %}
        </section>
      {% endfor %}
      {% for working in part.workings %}
        <section title="見直し後の{{ working.name }}の算定" whole="true">
          {% include "parts/working.xml" %}
        </section>
      {% endfor %}

      {# The market term, where it is new or has changed. #}
      {% if part.market and part.headline %}
        {% set market = part.market %}
        {% if part.old_market and part.revises_range %}
          <section title="調整する範囲の見直し" whole="true">
            {% for side in ["@before", ""] %}
              {% set shown = part.old_market if side else market %}
              {% set when = "見直し前：" if side else "見直し後：" %}
              <p style="lead">
                {{ when }}
                {% if shown.dead_band %}
                  平均市場価格が<n id="{{ prefix }}market.lower{{ side }}" unit="円"/>を下回るか、
                  <n id="{{ prefix }}market.upper{{ side }}" unit="円"/>を上回る月に限って調整します。
                {% else %}
                  基準の<n id="{{ prefix }}market.base{{ side }}" unit="円"/>との差に応じて、毎月調整します。
                {% endif %}
              </p>
              {% include "parts/market-gauge.xml" %}
            {% endfor %}
          </section>
        {% endif %}

        <section title="市場価格調整単価の算定方法" whole="true">
          {% set month = priced_in ~ "の価格による試算で" if priced_in else month %}
          {% set example = part.headline %}
          {% set market_rows = part.rows %}
          {% include "parts/market.xml" %}
        </section>

        <section title="電気料金への反映スケジュール" whole="true">
          <table widths="2 5">
            <head>
              <th>料金の適用月</th>
              <th align="left">スポット市場価格を参照する期間</th>
            </head>
            {% for step in part.schedule %}
              <tr>
                <th>{{ step.month }}</th>
                <td align="left">{{ step.days }}</td>
              </tr>
            {% endfor %}
          </table>
          {% if market.sets and part.main_label %}
            <list style="notes">
              <item>この表は「{{ part.main_label }}」の場合です。</item>
            </list>
          {% endif %}
        </section>
      {% endif %}

      {% for item in part.items %}
        <section title="{{ item.title }}" whole="true">
          {% for paragraph in item.paragraphs %}
            <p>{{ paragraph }}</p>
          {% endfor %}
        </section>
      {% endfor %}

      {% if part.cases %}
        <section title="モデルケースでの1か月あたりの影響額" whole="true">
          <table widths="19 6 6 5 4">
            <head>
              <th>メニューと算定条件</th>
              <th>見直し前</th>
              <th>見直し後</th>
              <th>差</th>
              <th>率</th>
            </head>
            {% for case in part.cases %}
              {% set case_id = prefix ~ case.id %}
              {% set scale = "-man" if case.in_ten_thousands else "" %}
              {% set unit = "万円" if case.in_ten_thousands else "円" %}
              <tr>
                <th>
                  {{ case.label }}
                  {% if case.quoted %}
                    （引用）<br/><small>{{ case.contract }}、{{ case.usage }}</small>
                  {% else %}
                    <br/>
                    <small>
                      {% if case_id ~ ".contract" in figures %}
                        <n id="{{ case_id }}.contract" unit="{{ case.per | replace(from="10", to="") }}"/>、
                      {% endif %}
                      <n id="{{ case_id }}.kwh" unit="kWh" or="－"/>
                      {% if case.times | length > 1 %}
                        （
                        {% for time in case.times %}
                          {{ time.label }}<n id="{{ case_id }}.time-{{ time.id }}.kwh" unit="kWh" or="－"/>
                          {% if not loop.last %}、{% endif %}
                        {% endfor %}
                        ）
                      {% endif %}
                      {% if case_id ~ ".power-factor" in figures %}
                        、力率<n id="{{ case_id }}.power-factor" unit="%"/>
                      {% endif %}
                      {% if case.direct_debit %}、口座振替{% endif %}
                      {% if case.row %}、区分は「{{ case.row }}」{% endif %}
                      {% set subsidy_ids = [case_id ~ ".subsidy@before", case_id ~ ".subsidy"] %}
                      {% set subsidised = [id in figures and figures[id] != 0 for id in subsidy_ids] %}
                      {% if true in subsidised %}
                        、{% if not subsidised[1] %}見直し前は{% elif not subsidised[0] %}見直し後は{% endif %}
                        支援による割引を含む
                      {% endif %}
                      {% if not case.adjusted and not case.levied %}
                        、調整額と再エネ賦課金を除く
                      {% elif not case.adjusted %}
                        、調整額を除く
                      {% elif not case.levied %}
                        、再エネ賦課金を除く
                      {% endif %}
                      {% if case.note %}、{{ case.note }}{% endif %}
                    </small>
                  {% endif %}
                </th>
                <td><n id="{{ case_id }}.total{{ scale }}@before" unit="{{ unit }}"/></td>
                <td><n id="{{ case_id }}.total{{ scale }}" unit="{{ unit }}"/></td>
                <td strong="true"><n id="{{ case_id }}.difference{{ scale }}" signed="true" unit="{{ unit }}"/></td>
                <td><n id="{{ case_id }}.percent" signed="true" unit="%"/></td>
              </tr>
            {% endfor %}
          </table>
          <list style="notes">
            {% set quoted_cases = [case for case in part.cases if case.quoted] %}
            {% if quoted_cases %}
              <item>（引用）の見直し前後の金額はほかの資料から引いたもので、この資料の諸元から計算したものではありません。</item>
            {% endif %}
            {% set rounded_cases = [case for case in part.cases if case.in_ten_thousands] %}
            {% if rounded_cases %}
              <item>万円単位の金額は端数を丸めているため、差や率が表の金額から求めた値と合わないことがあります。</item>
            {% endif %}
            {% for note in part.case_notes %}
              <item>{{ note }}</item>
            {% endfor %}
          </list>
        </section>
      {% endif %}
    </section>
  {% endfor %}

  {% include "parts/closing.xml" %}
</document>
