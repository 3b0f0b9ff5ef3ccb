site_name: Display board notes
theme:
  name: mkdocs
  highlightjs: false
extra_javascript:
  - lcd-explorer/embed.js
