{# One tariff's page on the site: its price in each month, its corrections and withdrawals, a calculator and its billing data. -#}
<document>
  {% set title = "単価の推移" %}
  {% set kicker = name %}
  {% include "parts/header.xml" %}

  <p><a href="../index.html">最新の単価の一覧へ</a></p>

  {% set price_name = total_name or labels.figure["row.fuel" if fuel_alone else "row.total"] %}
  <cards>
    <card label="{{ latest.month }}の{{ total_name or labels.figure["row.fuel" if latest.fuel_alone else "row.total"] }}">
      <value><n id="{{ latest.total }}"/><small>{{ latest.unit }}</small></value>
      <note>{{ latest.row }}{% for term in later_terms %}、{{ term.label }}を除く{% endfor %}</note>
    </card>
    {% if latest.has_change %}
      <card label="前月との差">
        <value><n id="{{ latest.total }}.change" signed="true"/><small>{{ latest.unit }}</small></value>
      </card>
    {% endif %}
  </cards>

  {% if months | length > 1 %}
    <section title="グラフ" whole="true">
      <chart
        alt="{{ price_name }}の月ごとの折れ線グラフ。各月の単価は下の表にあります"
        after="{{ price_name }}（{{ latest.unit }}）"
        before="割引前"
      >
        {% for month in months %}
          <point
            year="{{ month.year }}年"
            month="{{ month.number }}月"
            {% if month.priced %}after="{{ month.stem }}.total" before="{{ month.stem }}.before-subsidy"{% endif %}
          />
        {% endfor %}
      </chart>
    </section>
  {% endif %}

  <section title="月ごとの単価">
    <table widths="* 17" split="true">
      <head>
        <th>適用月</th>
        {% for term in columns %}
          {{ <column name={term.label or labels.column[term.id]}/> }}
        {% endfor %}
        {{ <column name={labels.column["own-total" if total_name or fuel_alone else "total"]} note="合計"/> }}
        {% for term in per_kw_terms %}
          {{ <column name={term.label} note="別途・円/kW"/> }}
        {% endfor %}
      </head>
      {# A run is one published month, or all the months of a gap. #}
      {% for run in runs %}
        {% if run.path %}
          {% set folder = "../" ~ run.path %}
          <tr>
            <th>
              <a href="{{ folder }}/index.html">{{ run.name }}</a>
              {{- " " }}<small><a href="{{ folder }}/notice.pdf">PDF</a></small>
              {% if run.corrected %}<small>（訂正あり）</small>{% endif %}
              {% if run.republished %}<small>（再掲載）</small>{% endif %}
              {% for term in run.later_terms %}<br/><small>{{ term.label }}を除く</small>{% endfor %}
            </th>
            {% for term in columns %}
              <td><n id="{{ run.stem }}.{{ term.id }}" or="－"/></td>
            {% endfor %}
            <td strong="true"><n id="{{ run.stem }}.total" or="－"/></td>
            {% for term in per_kw_terms %}
              <td><n id="{{ run.stem }}.{{ term.id }}" or="－"/></td>
            {% endfor %}
          </tr>
        {% else %}
          <tr style="gap">
            <th>{{ run.name }}</th>
            {% for term in columns %}<td/>{% endfor %}
            <td>{% if run.withdrawn %}取り下げ{% else %}公表なし{% endif %}</td>
            {% for term in per_kw_terms %}<td/>{% endfor %}
          </tr>
        {% endif %}
      {% endfor %}
    </table>
    <list style="notes">
      <item>
        {% if taxed %}
          「{{ latest.row }}」の単価（{{ latest.unit }}）で、合計は税込です。
        {% else %}
          「{{ latest.row }}」の税込の単価（{{ latest.unit }}）です。
        {% endif %}
        {{ minus }}はマイナスを表します。
        {% if latest.has_other_rows or latest.has_sets %}ほかの区分は、各月のお知らせか下のデータをご覧ください。{% endif %}
      </item>
    </list>
  </section>

  {% if corrections %}
    <section title="訂正の履歴">
      <list>
        {% for correction in corrections %}
          <item>
            {{ correction.date }}　{{ correction.month }}を訂正：{{ correction.reason }}
            （<a href="../{{ correction.path }}/index.html">訂正前の第{{ correction.edition }}版</a>）
          </item>
        {% endfor %}
      </list>
    </section>
  {% endif %}

  {% if withdrawn %}
    <section title="取り下げの履歴">
      <list>
        {% for withdrawal in withdrawn %}
          <item>{{ withdrawal.date }}　{{ withdrawal.month }}を取り下げ：{{ withdrawal.reason }}</item>
        {% endfor %}
      </list>
    </section>
  {% endif %}

  {# The script in calculator.html reads every rate from the figures that this section prints. #}
  {% if calculator %}
    {% set prefix = calculator.prefix %}
    {% set suffix = calculator.set_suffix %}
    <section title="電気料金の試算">
      <p style="lead">
        {{ calculator.plan }}の{{ latest.month }}の料金単価です。
        {% if calculator.amperes %}<n id="{{ prefix }}bill.contract" unit="A"/>、{% endif %}
        {% if calculator.kilowatts %}<n id="{{ prefix }}bill.contract-kw" unit="kW"/>、{% endif %}
        <n id="{{ prefix }}bill.kwh" unit="kWh"/>{% if calculator.direct_debit %}で口座振替{% endif %}の場合、
        電気料金は<n id="{{ prefix }}bill.total" unit="円"/>になります。
        {% if suffix %}
          試算は「{{ calculator.set.label }}」のご契約のものです。
        {% elif latest.has_sets %}
          試算は「{{ latest.row }}」と同じ条件のご契約のものです。
        {% endif %}
      </p>
      <table widths="3 1">
        <head>
          <th>料金</th>
          <th>単価（税込）</th>
        </head>
        {% if calculator.basic %}
          <tr>
            <th>基本料金（{% if calculator.amperes %}10A{% else %}1契約{% endif %}につき）</th>
            <td><n id="{{ prefix }}bill.basic-rate" unit="円"/></td>
          </tr>
        {% endif %}
        {% if calculator.minimum_row %}
          <tr>
            <th>最低料金（最初の<n id="{{ prefix }}bill.minimum-kwh" unit="kWh"/>まで）</th>
            <td><n id="{{ prefix }}bill.minimum" unit="円"/></td>
          </tr>
          <tr>
            <th>最低料金の範囲の{{ price_name }}</th>
            <td><n id="{{ prefix }}{{ calculator.minimum_row }}.total{{ suffix }}" unit="円"/></td>
          </tr>
        {% endif %}
        {% for tier in range(start=1, end=calculator.tiers + 1) %}
          <tr>
            <th>
              電力量料金 第{{ tier }}段階
              {% if not loop.last %}（<n id="{{ prefix }}bill.tier-{{ tier }}.limit" unit="kWh"/>まで）{% endif %}
            </th>
            <td><n id="{{ prefix }}bill.tier-{{ tier }}.rate" unit="円/kWh"/></td>
          </tr>
        {% endfor %}
        <tr>
          <th>{{ price_name }}</th>
          <td><n id="{{ prefix }}{{ calculator.row }}.total{{ suffix }}" unit="円/kWh"/></td>
        </tr>
        {% for term in calculator.per_kw %}
          <tr>
            <th>
              {{ term.label }}
              {% if calculator.kilowatts %}
                （ご契約<n id="{{ prefix }}bill.contract-kw" unit="kW"/>で計算）
              {% else %}
                （10Aを1kWとして計算）
              {% endif %}
            </th>
            <td><n id="{{ prefix }}{{ calculator.row }}.{{ term.id }}{{ suffix }}" unit="円/kW"/></td>
          </tr>
        {% endfor %}
        {% if calculator.direct_debit is not none %}
          <tr>
            <th>口座振替割引額</th>
            <td><n id="{{ prefix }}bill.direct-debit" unit="円"/></td>
          </tr>
        {% endif %}
        {% if calculator.levy %}
          <tr>
            <th>再エネ賦課金単価</th>
            <td><n id="{{ prefix }}levy" unit="円/kWh"/></td>
          </tr>
        {% endif %}
      </table>
      <calculator/>
      <list style="notes">
        <item>
          {% if calculator.basic %}基本料金、{% endif %}
          {% if calculator.minimum_row %}最低料金、{% endif %}
          電力量料金、調整額{% for term in calculator.per_kw %}、{{ term.label }}{% endfor %}の合計
          {% if calculator.direct_debit is none %}の{% else %}から、口座振替の場合はその割引額を引いて{% endif %}
          {% if calculator.levy %}
            円未満を切り捨て、同じく円未満を切り捨てた再エネ賦課金を加えます。
          {% else %}
            円未満を切り捨てます。
          {% endif %}
        </item>
        <item>試算は目安です。日割計算や、ご使用がない月の基本料金の軽減などは含みません。</item>
      </list>
    </section>
  {% endif %}

  <section title="請求システム向けのデータ">
    <p style="lead">
      掲載している各月・各区分の単価：
      <a href="../data/prices/{{ id }}.csv">CSV</a>　<a href="../data/prices/{{ id }}.json">JSON</a>
    </p>
    <table widths="1 2">
      <head>
        <th>項目</th>
        <th align="left">内容</th>
      </head>
      <tr>
        <th>month, edition, date</th>
        <td align="left">{% if months_of_use %}お知らせの月{% else %}料金の適用月{% endif %}、版の番号、その版の日付</td>
      </tr>
      <tr>
        <th>row, label, voltage, unit</th>
        <td align="left">区分のID、名称、電圧、単価の単位</td>
      </tr>
      <tr>
        <th>set</th>
        <td align="left">同じ月にもう一組の単価があるときの、そのID。通常の単価では空</td>
      </tr>
      <tr>
        <th>fuel, island, market, fixed</th>
        <td align="left">
          {% if "fuel" in terms and not total_name %}
            燃料費調整（割引前）、離島ユニバーサルサービス調整、市場価格調整、固定の加算・割引の各単価
          {% else %}
            共通の項目。適用のないものは0
          {% endif %}
          {% if taxed %}（税抜）{% endif %}
        </td>
      </tr>
      {% for term in own_terms %}
        {% if not term.per_kw %}
          <tr>
            <th>{{ term.id }}</th>
            <td align="left">{{ term.label }}</td>
          </tr>
        {% endif %}
      {% endfor %}
      <tr>
        <th>subsidy</th>
        <td align="left">割引単価。0または負の値で、上の各単価には含まれません</td>
      </tr>
      <tr>
        <th>total</th>
        <td align="left">以上の合計である適用単価。公表していない値は空（JSONではnull）</td>
      </tr>
      {% for term in per_kw_terms %}
        <tr>
          <th>{{ term.id }}</th>
          <td align="left">{{ term.label }}。ご契約1kWあたりの月額で、totalには含まれません</td>
        </tr>
      {% endfor %}
      {% if taxed %}
        <tr>
          <th>before-tax</th>
          <td align="left">totalの税抜の額</td>
        </tr>
      {% endif %}
      {% if months_of_use %}
        <tr>
          <th>billing-month, month-of-use</th>
          <td align="left">ご請求の月と、電気をご使用になった月。「使用分」のお知らせでは、monthはご使用の月です</td>
        </tr>
      {% endif %}
    </table>
  </section>

  {% include "parts/closing.xml" %}
</document>
