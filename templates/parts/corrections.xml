{# A warning for each correction to the trade statistics that the month uses. The includer sets nothing. -#}
{% for correction in corrections %}
  <p style="alert">
    {{ correction.date }}の貿易統計の訂正を受け、
    {% for price in correction.prices %}
      {{ price.name }}を<n id="{{ price.id }}.old" unit="{{ price.unit }}"/>から
      <n id="{{ price.id }}.new" unit="{{ price.unit }}"/>に{% if not loop.last %}、{% endif %}
    {% endfor %}
    改めました。
    {% if correction.moved %}
      これにより単価が変わったため、訂正後の単価を掲載しています。
    {% else %}
      この訂正で変わる単価はありません。
    {% endif %}
  </p>
{% endfor %}
