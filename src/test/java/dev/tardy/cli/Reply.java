package dev.tardy.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** What a command gave. It never has a stack trace. */
record Reply(int status, String out, String err) {
  static Reply tardy(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Stream.of(words).map(Object::toString).toArray(String[]::new));
    assertThat(err.toString()).doesNotContain("\tat ");
    return new Reply(status, out.toString(), err.toString());
  }

  static JsonNode json(Reply reply) throws IOException {
    return new ObjectMapper().readTree(reply.out);
  }
}
