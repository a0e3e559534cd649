boot:
  application:
    name: hello
  messages:
    basename: messages/messages
  web:
    locale: en
