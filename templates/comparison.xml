{# The `comparison` layout: one tariff's month beside the month before, and then how each term works. -#}
<document>
  {% set title = own_title or (total_name ~ "のお知らせ") %}
  {% set kicker = month %}
  {% set subtitle = name ~ "　" ~ audience if audience else name %}
  {% include "parts/header.xml" %}
  {% include "parts/greeting.xml" %}
  {% include "parts/headline.xml" %}

  {# The prices that are billed. With a single term, the comparison below gives them. #}
  {% if terms | length > 1 or per_kw_terms %}
    {# Without a subsidy, flat-rate rows are listed only where all their components are known. #}
    {% set lists_every_row = all_totalled or subsidies or market or not metered_rows %}
    {% set after_subsidy = "割引反映後の" if subsidies else "" %}
    {% set remarks = [remark for remark in ["" if lists_every_row else "従量制供給", "" if is_subtotal else "適用単価"] if remark] %}
    <section title="{{ after_subsidy }}{{ total_name }}{% if remarks %}（{{ remarks | join(sep="の") }}）{% endif %}">
      {% set shown_rows = rows if lists_every_row else metered_rows %}
      {% set with_net = leads_with_fuel and terms | length > 2 %}
      {% set opening = true %}
      {% include "parts/totals.xml" %}
      <list style="notes">
        {% set note_subsidies = true %}
        {% include "parts/notes.xml" %}
      </list>
    </section>
  {% endif %}

  {# Each row's price beside last month's: the fuel term's if that comes first, or else the total. #}
  {% set compared = terms[0] if leads_with_fuel else total %}
  {% set compares_fuel_alone = terms | length > 1 and leads_with_fuel %}
  {% set has_sets = compared.columns | length > 1 %}
  {% set main_customers = compared.columns[0].label %}
  <section title="{{ compared.name }}の前月比較{% if compares_fuel_alone or is_subtotal %}（参考）{% endif %}">
    <table widths="{% if has_sets %}34{% else %}28{% endif %} 11" split="true">
      <head>
        <th>区分</th>
        <th>
          （A）{{ previous_month }}
          {% if has_sets %}<br/><small>{{ main_customers }}</small>{% endif %}
          {% if first_month %}<br/><small>参考値</small>{% endif %}
        </th>
        {% for column in compared.columns %}
          <th>{% if loop.first %}（B）{% endif %}{{ month }}{% if column.label %}<br/><small>{{ column.label }}</small>{% endif %}</th>
        {% endfor %}
        <th>単価差（B－A）{% if has_sets %}<br/><small>{{ main_customers }}</small>{% endif %}</th>
      </head>
      {% for row in rows %}
        {% set price_id = row.id ~ "." ~ compared.id %}
        {% if row.opens_group %}<group>{{ row.group or "" }}</group>{% endif %}
        <tr>
          <th>{{ row.label }}{% if row.remark %}<br/><small>{{ row.remark }}</small>{% endif %}</th>
          <td><n id="{{ price_id }}.previous" unit="円" or="－"/>{% if row.whose and not has_sets %}<br/><small>{{ row.whose }}</small>{% endif %}</td>
          {% for column in compared.columns %}
            <td strong="{{ loop.first }}"><n id="{{ price_id }}{{ column.suffix }}" unit="円" none="－"/></td>
          {% endfor %}
          <td><n id="{{ price_id }}.change" signed="true" unit="円" or="－"/>{% if row.whose and not has_sets %}<br/><small>{{ row.whose }}</small>{% endif %}</td>
        </tr>
      {% endfor %}
    </table>
    <list style="notes">
      {% if compares_fuel_alone %}
        <item>
          この表は燃料費調整単価だけの比較です。
          {% if not is_subtotal %}
            {% if not lists_every_row %}上の表にある区分の{% endif %}ご請求には、
            {% if not compared.replaced_in %}
              {% for term in terms[1:] %}
                {{ term.name }}{% if not loop.last %}と{% endif %}
              {% endfor %}
              を反映した
            {% endif %}
            上の表の単価を使います。
          {% endif %}
        </item>
      {% endif %}
      {# Last month's billed price may have held a discount or a term that has ended, which this table leaves out. #}
      {% set fuel_causes = ["cause.fuel-prices", "cause.cap", "cause.revision"] %}
      {% set other_causes = [cause for cause in (causes or []) if cause.id not in fuel_causes] %}
      {% if leads_with_fuel and not compares_fuel_alone and other_causes %}
        <item>
          この表は燃料費調整単価だけの比較です。
          冒頭の「前月との差」と異なり、{{ <because causes={other_causes}/> }}を含みません。
        </item>
      {% endif %}
      {% if terms | length == 1 and not per_kw_terms %}
        {% set note_subsidies = true %}
        {% include "parts/notes.xml" %}
      {% endif %}
    </list>
  </section>

  {% if schemes and schemes[0].id == "fuel" and not omit.working %}
    {% set fuel_scheme = schemes[0] %}
    {# Under another version, last month may have used other fuels than those listed, or none. #}
    {% set was_applied = same_fuel_version and not first_month %}
    <section title="平均燃料価格の前月比較" whole="true">
      <table widths="13 12 12 8">
        <head>
          <th>区分</th>
          <th>
            {% if not fuel_scheme.published %}{{ fuel_scheme.previous_window }}<br/>{% endif %}
            <small>{{ previous_month }}{% if was_applied %}に適用{% else %}（参考）{% endif %}</small>
          </th>
          <th>
            {% if not fuel_scheme.published %}{{ fuel_scheme.window }}<br/>{% endif %}
            <small>{{ month }}に適用</small>
          </th>
          <th>差額</th>
        </head>
        {% for fuel in fuel_scheme.fuels %}
          {% if fuel.used %}
            <tr>
              <th>{{ fuel.name }}</th>
              <td><n id="price.{{ fuel.id }}.previous" unit="{{ fuel.unit }}" or="－"/></td>
              <td><n id="price.{{ fuel.id }}" unit="{{ fuel.unit }}"/></td>
              <td><n id="price.{{ fuel.id }}.change" signed="true" unit="円" or="－"/></td>
            </tr>
          {% endif %}
        {% endfor %}
        <tr style="total">
          <th>平均燃料価格（原油換算）</th>
          <td><n id="average.fuel.previous" unit="円/kl" or="－"/></td>
          <td><n id="average.fuel" unit="円/kl"/></td>
          <td><n id="average.fuel.change" signed="true" unit="円" or="－"/></td>
        </tr>
      </table>
      <list style="notes">
        <item>
          {% if not same_fuel_version %}{{ month }}の{% endif %}
          {% if not fuel_scheme.published %}
            各燃料の価格は、{{ fuel_scheme.months }}か月間の貿易統計の実績です。
          {% endif %}
          基準燃料価格は<n id="fuel.base" unit="円/kl"/>です。
        </item>
      </list>
      {% include "parts/corrections.xml" %}
    </section>
  {% else %}
    {% include "parts/corrections.xml" %}
  {% endif %}

  {% include "parts/history.xml" %}

  {% if not omit.working %}
    {% set island_gauge = false %}
    {% include "parts/workings.xml" %}
  {% endif %}

  {% set with_net = false %}
  {% include "parts/bill.xml" %}
  {% include "parts/closing.xml" %}
</document>
