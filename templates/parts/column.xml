{# A component for a column's head. A `|` in `name` breaks the line, and `note` is small print under it.
   Templates call it by name, without including this file. #}
{% component column(name, note="") %}
  <th>
    {% for line in name | split(pat="|") %}
      {% if not loop.first %}<br/>{% endif %}{{ line }}
    {% endfor %}
    {% if note %}<br/><small>{{ note }}</small>{% endif %}
  </th>
{% endcomponent column %}
