{# What the change would have meant with the prices of past months. The includer sets `chapter`. -#}
{% set past = chapter.past %}
{% if past %}
  <section title="過去の価格にあてはめた場合">
    <p style="lead">
      {{ past.used }}の価格では、調整単価は{{ <how_far extremes={past.extremes} with_month={true}/> }}
    </p>
    {% if past.extremes.rise or past.extremes.fall %}
      {% set priced = [it for it in past.months if it.prices] %}
      {% if priced | length > 1 %}
        <chart alt="見直し前と見直し後の調整単価の、月ごとの折れ線グラフ" after="見直し後（{{ past.unit }}）" before="見直し前" compact="true">
          {% for point in past.months %}
            <point
              year="{{ point.year }}年"
              month="{{ point.month }}月"
              {% if point.prices %}after="{{ point.prices.after }}" before="{{ point.prices.before }}"{% endif %}
            />
          {% endfor %}
        </chart>
      {% endif %}
      {% for start in range(end=priced | length, step_by=12) %}
        {% set columns = priced[start:start + 12] %}
        <table widths="9 5">
          <head>
            <th>{{ past.unit }}</th>
            {% for column in columns %}
              {% set starts_a_year = loop.first or column.year != columns[loop.index0 - 1].year %}
              <th>{% if starts_a_year %}{{ column.year }}年<br/>{% endif %}{{ column.month }}月</th>
            {% endfor %}
          </head>
          <tr>
            <th>見直し前</th>
            {% for column in columns %}<td><n id="{{ column.prices.before }}"/></td>{% endfor %}
          </tr>
          <tr>
            <th>見直し後</th>
            {% for column in columns %}<td><n id="{{ column.prices.after }}"/></td>{% endfor %}
          </tr>
          <tr style="total">
            <th>差</th>
            {% for column in columns %}<td><n id="{{ column.prices.difference }}" signed="true"/></td>{% endfor %}
          </tr>
          {% for label in past.cases %}
            {% set at = loop.index0 %}
            <tr>
              <th>料金の差{% if past.cases | length > 1 %}{{ loop.index }}{% endif %}（円）</th>
              {% for column in columns %}<td><n id="{{ column.prices.cases[at] }}" signed="true" or="－"/></td>{% endfor %}
            </tr>
          {% endfor %}
        </table>
      {% endfor %}
      <list style="notes">
        <item>
          {% if past.class %}{% if past.has_others %}差が最も大きい{% endif %}「{{ past.class }}」の場合です。{% endif %}
          {% if chapter.prices.is_subsidised %}割引の前の単価です。{% endif %}
          {% if past.has_other_changes %}単価の差には、電力量料金など調整単価以外の見直しを含みません。{% endif %}
          {% for label in past.cases %}
            「料金の差{% if past.cases | length > 1 %}{{ loop.index }}{% endif %}」は、すべての見直しを含むモデルケース「{{ label }}」の1か月の料金の差です。
          {% endfor %}
          今後の単価を予測するものではありません。
        </item>
      </list>
    {% endif %}
  </section>
{% endif %}
