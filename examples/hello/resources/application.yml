boot:
  application:
    name: hello
  messages:
    basename: messages/messages
