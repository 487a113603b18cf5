package org.recourse.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Spark master and a worker with two cores, as processes that listen on 127.0.0.1 alone. */
public final class LoopbackCluster implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Pattern ADDRESS = Pattern.compile("spark://127\\.0\\.0\\.1:[0-9]+(?=\\s)");
  private static final long PATIENCE_SECONDS = 120;

  private final Path home;
  private final List<Process> daemons = new ArrayList<>();
  private final Thread cleanUp = new Thread(this::kill);
  private final String master;

  /** The directory stands in for Spark's installation, and takes the logs. */
  public LoopbackCluster(Path directory) throws IOException, InterruptedException {
    home = directory.toAbsolutePath();
    Files.createDirectories(home.resolve("jars"));
    Runtime.getRuntime().addShutdownHook(cleanUp);
    start("master.Master");
    master = awaitAddress();
    start("worker.Worker", "--cores", "2", "--memory", "4g", master);
  }

  private void start(String daemon, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx256m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.add("-Dspark.master.rest.enabled=false");
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add("org.apache.spark.deploy." + daemon);
    command.addAll(List.of("--host", LOOPBACK, "--port", "0", "--webui-port", "0"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("SPARK_HOME", home.toString());
    builder.environment().put("SPARK_SCALA_VERSION", "2.13");
    builder.environment().put("SPARK_LOCAL_IP", LOOPBACK);
    builder.environment().put("SPARK_LOCAL_HOSTNAME", LOOPBACK);
    builder.environment().put("SPARK_LOCAL_DIRS", home.toString());
    daemons.add(builder.redirectOutput(home.resolve(daemon + ".log").toFile()).start());
  }

  private String awaitAddress() throws IOException, InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (true) {
      String log = Files.readString(home.resolve("master.Master.log"));
      Matcher address = ADDRESS.matcher(log);
      if (address.find()) {
        return address.group();
      }
      if (daemons.get(0).waitFor(100, TimeUnit.MILLISECONDS) || System.nanoTime() - deadline > 0) {
        close();
        throw new IllegalStateException("The master did not start:\n" + log);
      }
    }
  }

  /** An application with this many executors, which have all registered. */
  public Cluster connect(int executors, String executorOptions) {
    Map<String, String> properties = new HashMap<>();
    properties.put("spark.driver.host", LOOPBACK);
    properties.put("spark.driver.bindAddress", LOOPBACK);
    properties.put("spark.cores.max", Integer.toString(executors));
    properties.put("spark.default.parallelism", Integer.toString(executors));
    properties.put("spark.scheduler.minRegisteredResourcesRatio", "1");
    properties.put("spark.executor.extraJavaOptions", "-XX:+UseSerialGC " + executorOptions);
    return Cluster.connect(master, properties, false);
  }

  /** The executors' processes, which are the worker's children. */
  public List<ProcessHandle> executors() {
    return daemons.get(1).children().toList();
  }

  private void kill() {
    for (Process daemon : daemons) {
      List<ProcessHandle> children = daemon.descendants().toList();
      daemon.destroyForcibly().onExit().join();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  @Override
  public void close() {
    kill();
    Runtime.getRuntime().removeShutdownHook(cleanUp);
  }
}
