{# One class's section of site/history.xml. The includer sets:
     own         one of `classes`
     price_name  what the prices are called -#}
{% set class = own.class %}
{% set told = own.told %}
{% set movement = own.movement %}
<section anchor="{{ own.anchor }}" title="{{ <class_name class={class} all_per_kwh={false}/> }}">
  <cards>
    <card label="{{ latest.month }}の{{ total_name or labels.figure["row.fuel" if latest.fuel_alone else "row.total"] }}">
      <value>{% if own.price %}<n id="{{ own.price }}"/><small>{{ class.unit }}</small>{% else %}－{% endif %}</value>
      <note>
        {% if class.is_later %}
          決まりしだい別にお知らせします
        {% else %}
          税込{% if class.note %}、{{ class.note }}{% endif %}{% for term in later_terms %}、{{ term.label }}を除く{% endfor %}
        {% endif %}
      </note>
    </card>
  </cards>

  {% if movement or own.last_month or own.year_ago %}
    <table widths="2 1">
      <head>
        <th>これまでとの比較</th>
        <th>{{ class.unit }}</th>
      </head>
      {% if movement %}
        <tr>
          <th>前月との差</th>
          <td strong="true"><n id="{{ movement.change }}" signed="true"/></td>
        </tr>
      {% endif %}
      <tr>
        <th>前月（{{ last_month }}{% if own.last_month and own.is_reference %}、参考値{% endif %}）</th>
        <td>{% if own.last_month %}<n id="{{ own.last_month }}"/>{% else %}－{% endif %}</td>
      </tr>
      <tr>
        <th>1年前（{{ year_ago }}）</th>
        <td>{% if own.year_ago %}<n id="{{ own.year_ago }}"/>{% else %}－{% endif %}</td>
      </tr>
    </table>
  {% endif %}

  {% if movement and movement.causes is not none %}
    <p>
      {{ <story causes={movement.causes} direction={movement.direction} what="単価" mainly={false}/> }}
      {% if movement.causes %}<small>（{{ <amounts causes={movement.causes}/> }}）</small>{% endif %}。
    </p>
  {% endif %}
  {% include "parts/changes.xml" %}
  <list style="notes">
    {{ <subsidy_notes told={told} month={latest.month}/> }}
    {{ <cap_notes told={told}/> }}
    {{ <set_notes told={told}/> }}
  </list>

  {# The script in adjustment.html puts its form in place of the example, and starts with the same kWh. #}
  {% if class.per_kwh and own.price %}
    <section title="ご使用量での調整額">
      <p style="example">
        たとえば{{ latest.month }}のご使用量が{{ "260" if own.low_voltage else "1万" }}kWhなら、
        調整額は<n id="{{ own.price }}*{{ 260 if own.low_voltage else 10000 }}" unit="円"/>です。
        {% for charge in own.charges %}
          {% if charge.now %}
            このほかに、{{ charge.name }}がご契約1kWあたり月額<n id="{{ charge.now }}" unit="円"/>です。
          {% endif %}
        {% endfor %}
      </p>
      <list style="notes">
        <item>
          調整額は、単価にご使用量を掛けた額です。基本料金、電力量料金、再エネ賦課金は含みません。
          {% if flat_rates or [other for other in classes if not other.class.per_kwh] %}
            最低料金や定額の区分があるご契約では、その区分に定額の単価を適用するため、ご請求の額と異なることがあります。
          {% endif %}
        </item>
      </list>
      {% if calculator and calculator.row == class.row %}
        <p><a href="#bill">{{ calculator.plan }}の電気料金の全体を試算する</a></p>
      {% endif %}
    </section>
  {% endif %}

  {% if own.points | length > 1 %}
    <section title="グラフ" whole="true">
      <chart
        alt="{{ price_name }}の月ごとの折れ線グラフ。各月の単価は下の表にあります"
        after="{{ price_name }}（{{ class.unit }}）"
        before="割引前"
        narrow="true"
      >
        {% for point in own.points %}
          <point
            year="{{ point.year }}年"
            month="{{ point.number }}月"
            {% if point.total %}after="{{ point.total }}"{% endif %}
            {% if point.subsidy %}subsidy="{{ point.subsidy }}"{% endif %}
          />
        {% endfor %}
      </chart>
    </section>
  {% endif %}

  {# That script reads every month's prices from this table. #}
  <section title="月ごとの単価">
    <table widths="* 24" split="true">
      <head>
        <th>適用月</th>
        {{ <column name="単価" note={class.unit}/> }}
        {% if own.subsidised %}{{ <column name="うち割引" note={class.unit}/> }}{% endif %}
        {% for term in own.per_kw_terms %}
          {{ <column name={term.label} note="別途・円/kW"/> }}
        {% endfor %}
      </head>
      {# A run is one published month, or all the months of a gap. #}
      {% for run in runs %}
        {% set line = own.lines[loop.index0] %}
        {% if line %}
          {% set stem = run.prefix ~ class.row %}
          <tr>
            <th>
              <a href="../{{ run.path }}/index.html{{ fragment }}">{{ run.name }}</a>
              {% if run.corrected %}<small>（訂正あり）</small>{% endif %}
              {% if run.republished %}<small>（再掲載）</small>{% endif %}
              {% for term in run.later_terms %}<br/><small>{{ term.label }}を除く</small>{% endfor %}
              {% if line.had_other_prices %}<br/><small>ご契約により別の単価あり</small>{% endif %}
            </th>
            <td strong="true"><n id="{{ stem }}.total{{ line.suffix }}" or="－"/></td>
            {% if own.subsidised %}<td><n id="{{ stem }}.subsidy{{ line.suffix }}" or="－"/></td>{% endif %}
            {% for term in own.per_kw_terms %}
              <td><n id="{{ stem }}.{{ term.id }}{{ line.suffix }}" or="－"/></td>
            {% endfor %}
          </tr>
        {% else %}
          <tr style="gap">
            <th>{{ run.name }}</th>
            <td>{% if run.path %}別途お知らせ{% elif run.withdrawn %}取り下げ{% else %}公表なし{% endif %}</td>
            {% if own.subsidised %}<td/>{% endif %}
            {% for term in own.per_kw_terms %}<td/>{% endfor %}
          </tr>
        {% endif %}
      {% endfor %}
    </table>
    <list style="notes">
      <item>単価は税込です。{{ minus }}はマイナスを表します。内訳と算定の方法は、各月のお知らせをご覧ください。</item>
    </list>
  </section>
</section>
