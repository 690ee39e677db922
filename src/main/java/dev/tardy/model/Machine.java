package dev.tardy.model;

/** A machine's name, which is unique within its factory. */
public record Machine(String factory, String name) {
  public Machine {
    factory = factory.strip();
    name = name.strip();
    if (factory.isEmpty() || name.isEmpty() || factory.contains("/")) {
      throw new InputException(
          "machine '"
              + factory
              + "/"
              + name
              + "' needs a factory without '/' and a name, as in North/Lathe.");
    }
  }

  @Override
  public String toString() {
    return factory + "/" + name;
  }
}
