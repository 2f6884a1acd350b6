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
      {% if total_id ~ ".change" in figures %}
        <card label="前月との差{% if first_month %}（参考）{% endif %}">
          <value><n id="{{ total_id }}.change" signed="true"/><small>{{ only.headline.unit }}</small></value>
        </card>
      {% endif %}
    </cards>
    {% set moving = only %}
    {% set prefix = only.prefix %}
    {% if not omit.causes %}
      {% include "parts/movement.xml" %}
    {% elif first_month and only.causes is not none %}
      {{ <first_month_note/> }}
    {% endif %}
  {% endif %}

  {% set revised_names = [tariff.name for tariff in tariffs if tariff.revised] %}
  {% if revised_names %}
    {{ <revised_basis names={revised_names if revised_names | length < tariffs | length else []}/> }}
  {% endif %}

  <section title="ご請求に使う単価">
    {% include "parts/overview-prices.xml" %}
    {% if first_month and tariffs | length > 1 and [tariff for tariff in tariffs if tariff.causes is not none] %}
      {{ <first_month_note/> }}
    {% endif %}
    <list style="notes">
      {% set tax = [tariff for tariff in tariffs if tariff.untaxed] | length > 0 %}
      {% if tax %}<item>この表の単価は税込です。</item>{% endif %}
      {% set note_subsidies = true %}
      {% include "parts/notes.xml" %}
      {% if levy %}
        <item>
          {% if levy_only_for %}{{ levy_only_for | join(sep="、") }}では、{% endif %}
          このほかに、再生可能エネルギー発電促進賦課金（<n id="{{ levy }}" unit="円/kWh"/>）を申し受けます。
        </item>
      {% endif %}
    </list>
  </section>

  {% set compared_tariffs = [tariff for tariff in tariffs if tariff.causes is not none] %}
  {% if compared_tariffs and tariffs | length > 1 and not omit.causes %}
    <section title="前月から変わった理由" imprint="true">
      <table widths="13 5 21" split="{{ compared_tariffs | length > 12 }}">
        <head>
          <th>ご契約</th>
          <th>前月差</th>
          <th align="left">内訳</th>
        </head>
        {% for tariff in compared_tariffs %}
          {% set total_id = tariff.prefix ~ tariff.headline.id ~ ".total" %}
          {% set names_row = tariff.rows_move_apart or (tariff.rows | length > 1 and tariff.headline.id != "metered") %}
          {% set row_title = tariff.headline.title | replace(from=" 1kWhにつき", to="") if names_row else "" %}
          {{ <reason_line name={tariff.name} row={row_title} whose={tariff.headline_for} id={total_id} causes={tariff.causes}/> }}
          {% for change in tariff.set_changes %}
            {% if change.causes is not none %}
              {% set id = total_id ~ change.suffix %}
              {{ <reason_line name={tariff.name} row={row_title} whose={change.label} id={id} causes={change.causes}/> }}
            {% endif %}
          {% endfor %}
        {% endfor %}
      </table>
      {% set flat_rate_tariffs = [tariff for tariff in compared_tariffs if not tariff.headline.per_kwh] %}
      {% if not flat_rate_tariffs %}
        <list style="notes">
          <item>いずれも1kWhあたりの額です。</item>
        </list>
      {% endif %}
    </section>
  {% endif %}

  {% if not omit.working %}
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

    {% for tariff in tariffs %}
      {% set for_tariff = "（" ~ tariff.name ~ "の場合）" if tariffs | length > 1 else "" %}
      {% for working in tariff.workings %}
        <section title="{{ working.name }}の算定{{ for_tariff }}" whole="true">
          {% include "parts/working.xml" %}
        </section>
      {% endfor %}
    {% endfor %}
  {% else %}
    {% include "parts/corrections.xml" %}
  {% endif %}

  {% include "parts/closing.xml" %}
</document>
