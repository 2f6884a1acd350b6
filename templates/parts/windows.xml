{# Which months' import prices serve last month and this one. The includer sets nothing. -#}
{% set windowed = [scheme for scheme in schemes if not scheme.published and scheme.had_window] %}
{# Terms that go by the same months share a column. #}
{% set windows_in_words = [scheme.previous_window ~ scheme.window for scheme in windowed] | unique %}
{% set is_shared = windows_in_words | length == 1 and windowed | length == schemes | length %}
{% set columns = windowed[:1] if is_shared else windowed %}
{% if columns %}
  <section title="燃料価格の期間と、単価を適用する月" whole="true">
    <table widths="1">
      <head>
        <th>単価を適用する月</th>
        {% for scheme in columns %}
          <th align="left">{% if is_shared %}燃料価格{% else %}{{ labels.overview[scheme.id] }}で燃料価格{% endif %}を平均する期間</th>
        {% endfor %}
      </head>
      <tr>
        <th>{{ previous_month }}</th>
        {% for scheme in columns %}
          <td align="left">{{ scheme.previous_window }}</td>
        {% endfor %}
      </tr>
      <tr style="total">
        <th>{{ month }}</th>
        {% for scheme in columns %}
          <td align="left">{{ scheme.window }}</td>
        {% endfor %}
      </tr>
    </table>
    {% set customers = [scheme.main_label for scheme in schemes if scheme.main_label] %}
    <list style="notes">
      {% if customers %}<item>この表は「{{ customers[0] }}」の場合です。</item>{% endif %}
    </list>
  </section>
{% endif %}
