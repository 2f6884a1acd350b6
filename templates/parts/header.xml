{# The head of a page, and a warning for each time that the notice was withdrawn or corrected. The includer sets:
     title     the page's title
     kicker    the short line above the title
     subtitle  the line under the title, if there is one -#}
<header
  title="{{ title }}"
  kicker="{{ kicker }}"
  subtitle="{{ subtitle or "" }}"
  publisher="{{ publisher or "" }}"
  minus="マイナス"
  {% if date %}date="{{ date }}"{% endif %}
  {% if centred %}centred="true"{% endif %}
  {% if sample %}
    mark="見本"
    warning="{{ <sample_warning/> }}"
  {% endif %}
/>

{% if withdrawals or reissues %}
  <section imprint="true">
    {% for withdrawal in withdrawals %}
      <p style="alert">{{ <withdrawal_note event={withdrawal}/> }}</p>
    {% endfor %}
    {% for reissue in reissues %}
      <p style="alert">
        {{ <reissue_note event={reissue}/> }}
        {% if loop.last and (key_changes or regrouped) %}（おもな変更は後掲の「訂正した数値」をご覧ください）{% endif %}
      </p>
    {% endfor %}
  </section>
{% endif %}
