package dev.tardy.model;

/** A machine's name, which is unique within its factory. */
@Supported
public record Machine(String factory, String name) {
  /** The factory of a machine that was given none. */
  public static final String DEFAULT_FACTORY = "Main";

  public Machine {
    factory = Names.clean(factory);
    name = Names.clean(name);
    if (factory.isEmpty() || name.isEmpty() || factory.contains("/")) {
      throw new InputException(
          "machine "
              + Names.quote(factory + "/" + name)
              + " needs a factory without '/' and a name, as in North/Lathe.");
    }
  }

  /** The machine that is written {@code North/Lathe}, or just {@code Lathe}. */
  public static Machine parse(String text) {
    int slash = text.indexOf('/');
    return slash < 0
        ? new Machine(DEFAULT_FACTORY, text)
        : new Machine(text.substring(0, slash), text.substring(slash + 1));
  }

  @Override
  public String toString() {
    return factory + "/" + name;
  }
}
