{% component column(name, note="") -%}
<th>{% for line in name | split(pat="|") %}{% if not loop.first %}<br/>{% endif %}{{ line }}{% endfor %}{% if note %}<br/><small>{{ note }}</small>{% endif %}</th>
{%- endcomponent column %}
