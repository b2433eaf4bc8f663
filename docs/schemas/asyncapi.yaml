asyncapi: 3.0.0
info:
  title: fctsp worker
  version: 3.0.0
  description: Solves clustered travelling salesman problems. By default delivery is at least once; take a job's first final event.
defaultContentType: application/json
servers:
  local:
    host: localhost:9092
    protocol: kafka
channels:
  requests:
    address: fctsp.requests
    messages:
      request:
        payload:
          $ref: ./request.json
  results:
    address: fctsp.results
    description: The key is the request's id.
    messages:
      event:
        correlationId:
          location: $message.payload#/id
        payload:
          $ref: ./event.json
  control:
    address: fctsp.control
    description: The key is the request's id. Workers also write messages of their own here, with the action "replace".
    messages:
      cancel:
        payload:
          $ref: ./cancel.json
  deadLetters:
    address: fctsp.dead-letters
    description: The key, bytes and headers of a rejected or failed request, with the cause in further headers.
    messages:
      deadLetter:
        contentType: application/octet-stream
        headers:
          type: object
          properties:
            fctsp-error-code: {type: string}
            fctsp-error-message: {type: string}
            fctsp-error-path: {type: string}
            fctsp-job: {type: string}
            fctsp-topic: {type: string}
            fctsp-truncated: {type: string}
        payload: {type: string, format: binary}
operations:
  solve:
    action: receive
    channel:
      $ref: "#/channels/requests"
    reply:
      channel:
        $ref: "#/channels/results"
  report:
    action: send
    channel:
      $ref: "#/channels/results"
  cancel:
    action: receive
    channel:
      $ref: "#/channels/control"
  deadLetter:
    action: send
    channel:
      $ref: "#/channels/deadLetters"
