{# The `letter` layout: one tariff's month as a formal letter, with a short section for each term. -#}
<document>
  {% set title = own_title or (total_name ~ ("と再エネ賦課金単価" if levy else "") ~ "のお知らせ") %}
  {% set kicker = month %}
  {% set subtitle = name ~ "　" ~ audience if audience else name %}
  {% include "parts/header.xml" %}

  {% if not greeting %}
    <p>
      拝啓　日頃より当社の電気をご利用いただき、誠にありがとうございます。
      {{ month }}の電気料金に適用する単価
      {% if later_terms %}のうち、決まったものを{% else %}が決まりましたので、{% endif %}下記のとおりご案内申し上げます。
    </p>
  {% endif %}
  {% include "parts/greeting.xml" %}
  {# 敬具 answers 拝啓, which a supplier's own greeting may lack, or answer itself. #}
  {% set opening_words = greeting | join(sep="") %}
  {% if not greeting or ("拝啓" in opening_words and "敬具" not in opening_words) %}
    <p style="right">敬具</p>
  {% endif %}
  <p style="centre">記</p>
  {% include "parts/headline.xml" %}

  {% set numbered = terms | length > 1 %}
  <section title="{{ total_name }}">
    {% if numbered and not omit.working %}
      <formula>
        <term style="result">{{ "小計" if is_subtotal else total.column | replace(from="|", to="") }}</term>
        {% for term in terms %}
          <op>{% if loop.first %}＝{% else %}＋{% endif %}</op>
          <term>({{ loop.index }}){{ term.name }}</term>
        {% endfor %}
      </formula>
    {% endif %}
    {% set shown_rows = rows %}
    {% set with_net = false %}
    {% set opening = true %}
    {% include "parts/totals.xml" %}
    <list style="notes">
      {% set note_subsidies = true %}
      {% include "parts/notes.xml" %}
    </list>
  </section>

  {% if not omit.working %}
    {# A section for each line of the sum: how the term is worked out, and its price in each row. #}
    {% set brief = true %}
    {% set has_flat_rows = metered_rows | length < rows | length %}
    {% for term in terms %}
      {% set heading = "(" ~ loop.index ~ ") " ~ term.name if numbered else term.name ~ "の算定" %}
      {% set term_workings = [working for working in workings if working.id == term.id] %}
      <section title="{{ heading }}" whole="true">
        {% for working in term_workings %}
          {% if working?.set %}<p style="lead">{{ working.set }}の場合：</p>{% endif %}
          {% include "parts/working.xml" %}
        {% endfor %}

        {% for scheme in schemes %}
          {% if scheme.id == term.id %}
            {% include "parts/scheme.xml" %}
          {% endif %}
        {% endfor %}

        {% if term.id == "market" and market %}
          {% set prefix = "" %}
          {% set example = headline %}
          {% set market_rows = rows %}
          {% include "parts/market.xml" %}
        {% elif term.id == "tax" and tax %}
          {% include "parts/tax.xml" %}
        {% elif term?.fixed %}
          {% for paragraph in term.text or [] %}
            <p style="lead">{{ paragraph }}</p>
          {% endfor %}
        {% elif term.id == "subsidy" %}
          <p style="lead">
            {% for subsidy in subsidies %}
              {{ subsidy.name }}{% if not loop.last %}と{% endif %}
            {% endfor %}
            による割引として、{% if leads_with_fuel and terms | length == 2 %}燃料費調整単価{% else %}単価の合計{% endif %}から差し引きます。
            {% if [row for row in rows if not row.per_kwh and row.id ~ ".deemed-kwh" in figures] %}
              みなし使用量のある区分は、それを掛けて求めます。
            {% endif %}
          </p>
        {% endif %}

        {% if not term_workings %}
          {% set with_base_unit = term.id in [scheme.id for scheme in schemes] %}
          {% set with_deemed_kwh = term.id == "subsidy" and has_flat_rows %}
          {% set is_untaxed = tax and term.id not in ["tax", "subsidy"] %}
          <table widths="5 2">
            <head>
              <th>区分</th>
              {% if with_base_unit %}
                <th>基準単価</th>
              {% elif with_deemed_kwh %}
                <th>みなし使用量</th>
              {% endif %}
              {% for column in term.columns %}
                <th>単価{% if is_untaxed %}（税抜）{% endif %}{% if column.label %}<br/><small>{{ column.label }}</small>{% endif %}</th>
              {% endfor %}
            </head>
            {% for row in rows %}
              {% if row.opens_group %}<group>{{ row.group or "" }}</group>{% endif %}
              <tr>
                <th>{{ row.label }}{% if row.note %}<br/><small>{{ row.note }}</small>{% endif %}</th>
                {% if with_base_unit %}
                  <td><n id="{{ row.id }}.{{ term.id }}-unit" unit="{{ row.unit }}" none="－"/></td>
                {% elif with_deemed_kwh %}
                  <td><n id="{{ row.id }}.deemed-kwh" unit="kWh" none="－"/></td>
                {% endif %}
                {% for column in term.columns %}
                  <td strong="true">
                    {% if row.id in (term?.replaced_in or []) %}
                      －
                    {% else %}
                      <n id="{{ row.id }}.{{ term.id }}{{ column.suffix }}" unit="{{ row.unit }}" none="－"/>
                    {% endif %}
                  </td>
                {% endfor %}
              </tr>
            {% endfor %}
          </table>
        {% endif %}
      </section>
    {% endfor %}

    {# The terms that are no line of the sum: those that another replaces, and the charges per kW. #}
    {% set summed_ids = [term.id for term in terms] %}
    {% for scheme in schemes %}
      {% if scheme.id not in summed_ids %}
        <section title="{{ labels.figure["row." ~ scheme.id] }}の算定" whole="true">
          {% include "parts/scheme.xml" %}
        </section>
      {% endif %}
    {% endfor %}

    {% if market and "market" not in summed_ids %}
      <section title="{{ labels.figure["row.market"] }}の算定" whole="true">
        {% set prefix = "" %}
        {% set example = headline %}
        {% set market_rows = rows %}
        {% include "parts/market.xml" %}
      </section>
    {% endif %}

    {% for working in workings %}
      {% if working.id not in summed_ids %}
        <section title="{{ working.name }}の算定{% if working?.set %}（{{ working.set }}）{% endif %}" whole="true">
          {% include "parts/working.xml" %}
        </section>
      {% endif %}
    {% endfor %}

    {% for term in per_kw_terms %}
      {% if term.fixed and term.text %}
        <section title="{{ term.name }}" whole="true">
          {% for paragraph in term.text %}
            <p>{{ paragraph }}</p>
          {% endfor %}
        </section>
      {% endif %}
    {% endfor %}

    {% include "parts/set-parameters.xml" %}
  {% endif %}

  {% if schemes and not omit.working %}
    <section title="諸元" whole="true">
      {% include "parts/averages.xml" %}
    </section>
  {% else %}
    {% include "parts/corrections.xml" %}
  {% endif %}

  {% include "parts/history.xml" %}

  {% if levy %}
    <section title="再生可能エネルギー発電促進賦課金単価" whole="true">
      <table widths="7 2">
        <head>
          <th>適用期間</th>
          <th>単価（税込）</th>
        </head>
        <tr>
          <th>{{ levy }}</th>
          <td strong="true"><n id="levy" unit="円/kWh"/></td>
        </tr>
      </table>
    </section>
  {% endif %}

  {% set with_net = true %}
  {% include "parts/bill.xml" %}
  {% include "parts/closing.xml" %}
  <p style="right">以上</p>
</document>
