{# One tariff's page on the site: a section for each class, its corrections and withdrawals, and a bill calculator. -#}
<document>
  {% set title = "単価の推移と試算" %}
  {% set kicker = name %}
  {% set subtitle = audience %}
  {% include "parts/header.xml" %}
  {% if has_ended %}<p style="alert">このページの単価の更新は、{{ latest.month }}までです。</p>{% endif %}

  <list style="links">
    <item><a href="../index.html{% if area %}#{{ area }}{% endif %}">単価の一覧へ</a></item>
    <item><a href="../{{ latest.path }}/index.html{{ fragment }}">{{ latest.month }}のお知らせ</a></item>
    <item><a href="../{{ latest.path }}/notice.pdf">PDF</a></item>
  </list>

  {% set price_name = total_name or labels.figure["row.fuel" if fuel_alone else "row.total"] %}
  {# The style sheet shows one of the sections after a list of choices at a time. #}
  <section>
    {% if classes | length > 1 or flat_rates %}
      <p style="strong">ご契約の区分をお選びください。</p>
      <list style="choices first-open">
        {% for own in classes %}
          <item><a href="#{{ own.anchor }}">{{ <class_name class={own.class} all_per_kwh={false}/> }}</a></item>
        {% endfor %}
        {% if flat_rates %}<item><a href="#flat-rates">定額の区分</a></item>{% endif %}
      </list>
    {% endif %}

    {% for own in classes %}
      {% include "site/class.xml" %}
    {% endfor %}

    {% if flat_rates %}
      <section anchor="flat-rates" title="定額の区分">
        <table widths="* 16" split="true">
          <head>
            <th>区分</th>
            <th>{{ latest.month }}</th>
            <th>前月差</th>
            <th>前月{% if flat_rates[0].is_reference %}<br/><small>参考値</small>{% endif %}</th>
            <th>1年前</th>
          </head>
          {% for own in flat_rates %}
            {% set movement = own.movement %}
            <tr>
              <th>
                {{ <class_name class={own.class} all_per_kwh={false}/> }}
                {% if movement and movement.main_cause is not none %}
                  <br/><small>主な理由：{{ movement.causes[movement.main_cause].name }}</small>
                {% endif %}
              </th>
              <td strong="true">{% if own.price %}<n id="{{ own.price }}"/>{% else %}－{% endif %}</td>
              <td>{% if movement %}<n id="{{ movement.change }}" signed="true"/>{% else %}－{% endif %}</td>
              <td>{% if own.last_month %}<n id="{{ own.last_month }}"/>{% else %}－{% endif %}</td>
              <td>{% if own.year_ago %}<n id="{{ own.year_ago }}"/>{% else %}－{% endif %}</td>
            </tr>
          {% endfor %}
        </table>
        <list style="notes">
          <item>
            税込の単価（円）{% for term in later_terms %}で、{{ term.label }}を除いた額{% endfor %}です。{{ minus }}はマイナスを表します。
            ほかの月の単価は、<a href="../data/prices/{{ id }}.csv">すべての月の一覧（CSV）</a>にあります。
          </item>
        </list>
      </section>
    {% endif %}
  </section>
  <calculator of="adjustment"/>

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
    <section anchor="bill" title="電気料金の試算">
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

  <p><small><a href="../data/index.html">請求システム向けのデータ</a></small></p>

  {% include "parts/closing.xml" %}
</document>
