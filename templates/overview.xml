{# The `overview` layout: one month of several tariffs, with their prices, why those moved, and their parameters. -#}
<document>
  {% set title = own_title or (total_name ~ "のお知らせ") %}
  {% set kicker = month %}
  {% set subtitle = name ~ "　" ~ audience if audience else name %}
  {% include "parts/header.xml" %}
  {% include "parts/greeting.xml" %}

  {# Only an overview of a single tariff opens with a headline price. #}
  {% if tariffs | length == 1 %}
    {% set only = tariffs[0] %}
    {% set total_id = only.prefix ~ only.headline.id ~ ".total" %}
    <cards>
      <card label="{{ month }}の{{ total_name }}">
        <value><n id="{{ total_id }}"/><small>{{ only.headline.unit }}</small></value>
        <note>{{ only.headline.title }}{% if only.headline_for %}（{{ only.headline_for }}）{% endif %}</note>
      </card>
      {% if total_id ~ ".change" in figures and not only.joins %}
        <card label="前月との差{% if first_month %}（参考）{% endif %}">
          <value><n id="{{ total_id }}.change" signed="true"/><small>{{ only.headline.unit }}</small></value>
        </card>
      {% endif %}
    </cards>
    {# A copied-out `movement.xml` reads these. #}
    {% set moving = only %}
    {% set prefix = only.prefix %}
    {% if not omit.causes %}
      {% include "parts/movement.xml" %}
    {% elif first_month and only.causes is not none %}
      {{ <first_month_note/> }}
    {% endif %}
  {% endif %}

  {% include "parts/changes.xml" %}

  <section title="適用単価">
    {% include "parts/overview-prices.xml" %}
    {% if first_month and tariffs | length > 1 and [tariff for tariff in tariffs if tariff.causes is not none] %}
      {{ <first_month_note/> }}
    {% endif %}
    <list style="notes">
      {% set tax = [tariff for tariff in tariffs if tariff.untaxed] | length > 0 %}
      {% if tax %}<item>「税抜」とあるものを除き、この表の単価は税込です。</item>{% endif %}
      {{ <tax_rules taxes={taxes} count={tariffs | length}/> }}
      {% for tariff in tariffs %}
        {% for set in [set for set in tariff.set_parameters if set.tax] %}
          {{ <set_tax tax={set.tax} whose={"ただし、" ~ tariff.short_name ~ "（" ~ set.label ~ "）"}/> }}
        {% endfor %}
      {% endfor %}
      {% if tax and subsidies %}<item>割引は、税込の単価からはそのままの額を、税抜の単価からは税抜に直した額を差し引きます。</item>{% endif %}
      {% set note_subsidies = true %}
      {% include "parts/notes.xml" %}
      {% for statement in told.levy %}
        <item>{{ <levy_note statement={statement}/> }}</item>
      {% endfor %}
    </list>
  </section>

  {% include "parts/overview-bills.xml" %}

  {% if (told.reasons or told.reason_table) and tariffs | length > 1 and not omit.causes %}
    <section title="前月から変わった理由" imprint="true">
      {% include "parts/overview-reasons.xml" %}
    </section>
  {% endif %}

  {% include "parts/overview-scheme.xml" %}

  {% set formulas_follow = true %}
  {% set has_parameters = [
    tariff for tariff in tariffs
    if [set for set in tariff.set_parameters if set.terms] or [term for term in tariff.terms if term.tabled]
  ] %}
  {% if has_parameters and not omit.working %}
    <section title="算定の諸元">
      {% if windows %}
        <table widths="13 9">
          <head>
            <th>貿易統計の期間</th>
            <th>原油</th>
            <th>液化天然ガス</th>
            <th>石炭</th>
          </head>
          {% for window in windows %}
            <tr>
              <th>{{ window.name }}</th>
              {% for fuel in ["crude", "lng", "coal"] %}
                <td>
                  {% if fuel in window.prices %}
                    <n id="{{ window.prices[fuel] }}" unit="{% if fuel == "crude" %}円/kl{% else %}円/t{% endif %}"/>
                  {% else %}
                    －
                  {% endif %}
                </td>
              {% endfor %}
            </tr>
          {% endfor %}
        </table>
      {% endif %}
      {% include "parts/corrections.xml" %}
      {% include "parts/overview-parameters.xml" %}
    </section>
  {% else %}
    {% include "parts/corrections.xml" %}
  {% endif %}

  {% for formula in ([] if omit.working else [formula for formula in formulas if not formula.is_needless]) %}
    {% set for_tariff = "（" ~ tariffs[formula.tariff].short_name ~ "の場合）" if tariffs | length > 1 else "" %}
    {# The table that follows has the values of each row. #}
    {% set working = {...formula.working, "by_row": []} %}
    {% set for_set = "（" ~ working.set ~ "）" if working?.set else "" %}
    <section title="{{ working.name }}の算定{{ for_tariff }}{{ for_set }}" whole="true">
      {% include "parts/working.xml" %}
    </section>
    {% if formula.lines | length > 1 %}
      {% set each = "エリア" if plan else "ご契約" if tariffs | length > 1 else "区分" %}
      <section title="{{ each }}ごとの{{ working.name }}" whole="true">
        {% include "parts/overview-formula.xml" %}
      </section>
    {% endif %}
  {% endfor %}

  {% include "parts/closing.xml" %}
</document>
