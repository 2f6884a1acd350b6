{# A component for a column's head. A `|` in `name` breaks the line, and `note` is small print under it.
   Templates call it by name, without including this file. #}
{% component column(name, note="") %}
  <th>
    {% for line in name | split(pat="|") %}
      {% if not loop.first %}<br/>{% endif %}{{ line }}
    {% endfor %}
    {# A long note would wrap within a word, so each of its parts gets a line. #}
    {% if note | length > 7 %}
      {% for part in note | split(pat="・") %}
        <br/><small>{{ part }}{% if not loop.last %}・{% endif %}</small>
      {% endfor %}
    {% elif note %}
      <br/><small>{{ note }}</small>
    {% endif %}
  </th>
{% endcomponent column %}
