{# The first part of the review sheet alone, as the app shows it. It reads what review.xml reads. -#}
<document>
  {% set title = "公表前の確認票" %}
  {% set kicker = month %}
  {% include "parts/header.xml" %}
  {% include "parts/review-summary.xml" %}
</document>
