{# A warning for each correction to the trade statistics that the month uses. The includer sets nothing. -#}
{% for correction in corrections %}
  <p style="alert">
    {{ correction.date }}の貿易統計の訂正を受け、
    {% if corrections | length > 1 %}{{ correction.window }}の{% endif %}
    {% for price in correction.prices %}
      {{ price.name }}を<n id="{{ price.id }}.old" unit="{{ price.unit }}"/>から
      <n id="{{ price.id }}.new" unit="{{ price.unit }}"/>に{% if not loop.last %}、{% endif %}
    {% endfor %}
    改めました。
    {% if correction.moved %}
      この訂正は単価に影響するため、訂正後の価格で算定した単価を掲載しています。
    {% else %}
      このお知らせの適用単価は、この訂正では変わりません。
    {% endif %}
  </p>
{% endfor %}
