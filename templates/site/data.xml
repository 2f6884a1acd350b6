{# The site's page for billing systems: each tariff's data files, and what their fields mean. -#}
<document>
  {% set title = "請求システム向けのデータ" %}
  {% set kicker = "電気料金" %}
  {% include "parts/header.xml" %}

  <p><a href="../index.html">最新の単価の一覧へ</a></p>

  <section title="ファイル">
    {% if tariffs %}
      <p style="lead">掲載している各月・各区分の単価です。CSVの文字コードはUTF-8（BOM付き）です。</p>
      <table widths="4 1" split="true">
        <head>
          <th>ご契約</th>
          <th>ファイル</th>
        </head>
        {% for tariff in tariffs %}
          <tr style="roomy">
            <th><a href="../history/{{ tariff.id }}.html">{{ tariff.name }}</a><br/><small>{{ tariff.id }}</small></th>
            <td><a href="prices/{{ tariff.id }}.csv">CSV</a><br/><a href="prices/{{ tariff.id }}.json">JSON</a></td>
          </tr>
        {% endfor %}
      </table>
    {% endif %}
    <list>
      <item><a href="index.json">ファイルの一覧（JSON）</a></item>
      <item><a href="../feed.xml">新着のお知らせ（Atomフィード）</a></item>
    </list>
  </section>

  <section title="共通の項目">
    <table widths="1 2">
      <head>
        <th>項目</th>
        <th align="left">内容</th>
      </head>
      <tr>
        <th>month, edition, date</th>
        <td align="left">お知らせの月、版の番号、その版の日付。billing-monthのないファイルでは、monthが料金の適用月です</td>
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
          {% if [tariff for tariff in tariffs if tariff.has_fuel] %}
            燃料費調整（割引前）、離島ユニバーサルサービス調整、市場価格調整、固定の加算・割引の各単価。
          {% endif %}
          適用のないものは0
        </td>
      </tr>
      <tr>
        <th>subsidy</th>
        <td align="left">割引単価。0または負の値で、ほかの各単価には含まれません</td>
      </tr>
      <tr>
        <th>total</th>
        <td align="left">各単価と割引単価の合計である、税込の適用単価。公表していない値は空（JSONではnull）</td>
      </tr>
    </table>
  </section>

  {% set special = [tariff for tariff in tariffs if tariff.own_terms or tariff.months_of_use] %}
  {% if special %}
    <section title="ご契約ごとの項目">
      <table widths="1 2" split="true">
        <head>
          <th>項目</th>
          <th align="left">内容</th>
        </head>
        {% for tariff in special %}
          <group>{{ tariff.name }}（{{ tariff.id }}）</group>
          {% for term in tariff.own_terms %}
            <tr>
              <th>{{ term.id }}</th>
              <td align="left">{{ term.label }}{% if term.per_kw %}。ご契約1kWあたりの月額で、totalには含まれません{% endif %}</td>
            </tr>
          {% endfor %}
          {% if tariff.taxed %}
            <tr>
              <th>before-tax</th>
              <td align="left">totalの税抜の額。このご契約では、fuelなどの各単価も税抜です</td>
            </tr>
          {% endif %}
          {% if tariff.months_of_use %}
            <tr>
              <th>billing-month, month-of-use</th>
              <td align="left">ご請求の月と、電気をご使用になった月。「使用分」のお知らせでは、monthはご使用の月です</td>
            </tr>
          {% endif %}
        {% endfor %}
      </table>
    </section>
  {% endif %}

  {% include "parts/closing.xml" %}
</document>
