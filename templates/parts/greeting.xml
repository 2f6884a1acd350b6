{# The supplier's own opening paragraphs: those for every month, and then this month's. The includer sets nothing. -#}
{% for paragraph in [...greeting, ...messages] %}
  <p>{{ paragraph }}</p>
{% endfor %}
