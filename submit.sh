#!/usr/bin/env bash
# Runs a GlucoTrial command, building first if need be. See README.md, or run with --help.
set -euo pipefail

fail() {
  echo "error: $1" >&2
  exit "${2:-1}"
}

script=${BASH_SOURCE[0]}
while [[ -L $script ]]; do
  target=$(readlink "$script")
  [[ $target == /* ]] && script=$target || script=$(dirname "$script")/$target
done
root=$(CDPATH='' cd -- "$(dirname "$script")" && pwd -P)

# An installed archive has its jars in lib; a checkout builds them.
[[ -f $root/pom.xml ]] && lib=$root/spark-job/target || lib=$root/lib
jar=$lib/glucotrial.jar
shared_classes=$lib/classes.jsa

find_java() {
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  command -v "$java" >/dev/null || fail "found no $java; install a JDK, 17 or newer, or set JAVA_HOME to one"
  version=$("$java" -fullversion 2>&1 | sed -n 's/.*version "\([0-9][0-9._]*\).*/\1/p')
  [[ -z $version ]] || ((${version%%.*} >= 17)) || fail "$java is Java $version; GlucoTrial needs 17 or newer (set JAVA_HOME to it)"
}

is_stale() {
  [[ -f $root/pom.xml ]] || return 1
  [[ ! -f $jar || -n $(find "$root/pom.xml" "$root"/{model-core,spark-job}/{pom.xml,src/main} -newer "$jar" -print -quit) ]]
}

build() (
  command -v mvn >/dev/null || fail "GlucoTrial must be built first, but there is no mvn on the PATH; install Maven"
  mkdir -p "$lib"
  # Where flock exists, commands started together wait for one build.
  exec 9>"$lib/build.lock"
  if command -v flock >/dev/null; then flock 9; fi
  is_stale || return 0
  echo "Building GlucoTrial (the first time, this also downloads Spark)" >&2
  rm -rf "$jar" "$lib/spark" "$shared_classes"
  cd "$root"
  if ! mvn --batch-mode -Dquick -Dmaven.test.skip package >"$lib/build.log" 2>&1 </dev/null; then
    rm -f "$jar"
    tail -n 25 "$lib/build.log" >&2
    fail "the build failed; its log is $lib/build.log"
  fi
  # A tiny trial shows the JVM which classes to keep ready, which halves Spark's start. It may fail.
  local scratch=$lib/rehearsal
  env -u SPARK_HOME -u SPARK_CONF_DIR -u MASTER GLUCOTRIAL_ARCHIVE="$scratch.jsa" "$BASH" "$root/submit.sh" run conf/three-arms.yaml \
    --set cohort.size=2 --set days=1 --out "$scratch" --overwrite >>"$lib/build.log" 2>&1 </dev/null && mv -f "$scratch.jsa" "$shared_classes" 2>/dev/null || true
  rm -rf "$scratch" "$scratch.jsa"
)

spark_args=()
args=()
while (($#)); do
  case ${1%%=*} in
    --master | --deploy-mode | --conf | --jars | --properties-file | --driver-memory | --executor-memory | --driver-java-options)
      [[ $1 == *=* ]] || (($# > 1)) || fail "$1 needs a value" 2
      if [[ $1 == *=* ]]; then spark_args+=("${1%%=*}" "${1#*=}"); else spark_args+=("$1" "$2") && shift; fi
      ;;
    *) args+=("$1") ;;
  esac
  shift
done

# spark-submit would pass over a missing jar with a mere warning. URIs and patterns are left to it.
for ((i = 0; i < ${#spark_args[@]}; i += 2)); do
  [[ ${spark_args[i]} == --jars ]] || continue
  IFS=, read -r -a jars <<<"${spark_args[i + 1]}"
  for file in ${jars[@]+"${jars[@]}"}; do
    [[ -z $file || $file == *[:*?[{]* || -e $file ]] || fail "--jars names $file, and there is no such file" 2
  done
done

find_java
if [[ -z ${GLUCOTRIAL_ARCHIVE:-} ]] && is_stale; then build; fi

# In the C locale, Java cannot open a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
[[ -t 2 ]] && export GLUCOTRIAL_TERMINAL=true

# The JVM passes over shared classes that do not fit it, and would say so on standard output.
sharing=()
embedded=
if [[ -z ${SPARK_HOME:-} ]]; then
  embedded=true
  [[ ! -f $shared_classes ]] || sharing=(-XX:SharedArchiveFile="$shared_classes" -Xlog:disable)
  export SPARK_HOME=$lib/spark SPARK_CONF_DIR=${SPARK_CONF_DIR:-$root/conf}
  [[ -f $SPARK_HOME/RELEASE ]] || : >"$SPARK_HOME/RELEASE"
  # Embedded Spark stays on loopback, unless it is told of a master elsewhere.
  [[ "${spark_args[*]:-}" =~ (spark|k8s)://|yarn|--properties-file || -n ${MASTER:-} ]] || export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
fi
[[ -d $SPARK_HOME/jars ]] || fail "SPARK_HOME is $SPARK_HOME, which has no jars folder; unset it to use embedded Spark" 2

# A plain JVM refuses bad input at once, and does what needs no Spark. For the rest it exits with 75,
# or with 76 if the job is small.
status=0
[[ "${args[*]:-}" =~ ^check\ |^$|(^|\ )(--help|--version|-h)$ ]] && brief=-XX:TieredStopAtLevel=1 || brief=
"$java" $brief -XX:+IgnoreUnrecognizedVMOptions -XX:+UseSerialGC --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow \
  -Dglucotrial.plain=true -Dlog4j.configurationFile="$root/conf/log4j2.properties" \
  -cp "$jar:$SPARK_HOME/jars/*${SPARK_DIST_CLASSPATH:+:$SPARK_DIST_CLASSPATH}" org.glucotrial.cli.Main ${args[@]+"${args[@]}"} || status=$?
((status == 75 || status == 76)) || exit "$status"

# Becomes spark-submit. A bare folder of jars has no such script, so its launcher is asked, as that would.
spark_submit() {
  [[ ! -x $SPARK_HOME/bin/spark-submit ]] || exec "$SPARK_HOME/bin/spark-submit" "$@"
  local command=() word
  while IFS= read -r -d '' word; do command+=("${word#$'\n'}"); done < <(
    "$java" -Xmx128m -XX:TieredStopAtLevel=1 -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main org.apache.spark.deploy.SparkSubmit "$@" \
      2> >(grep -v '^[[:space:]]*at ' >&2)
  )
  ((${#command[@]} > 1)) || fail "spark-submit refused its options" 2
  command=("${command[@]:1}")
  [[ -z $embedded || ${command[1]} != -cp ]] || tune
  exec "${command[@]}"
}

# Fits embedded Spark's JVM to the job, in all that the user's own options leave open.
tune() {
  local options=(${sharing[@]+"${sharing[@]}"}) rest=() word own="${command[*]:3} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
  [[ -z ${GLUCOTRIAL_ARCHIVE:-} ]] || options=(-XX:ArchiveClassesAtExit="$GLUCOTRIAL_ARCHIVE")
  [[ $own =~ -XX:\+Use[A-Za-z0-9]+GC ]] || options+=(-XX:+UseParallelGC)
  ((status == 75)) || options+=(-XX:TieredStopAtLevel=1)
  for word in "${command[@]:3}"; do
    case $word in
      # Without the optimising compiler, the Vector API is slower than plain code.
      --add-modules=jdk.incubator.vector) ((status == 76)) && continue ;;
      # Java 24 has dropped this package, and would warn of it.
      --add-opens=java.base/sun.security.action=*) ((${version%%.*} + 0 >= 24)) && continue ;;
    esac
    rest+=("$word")
  done
  # Classes are shared only from a path that starts with jars, so the settings' folder goes last.
  local path=${command[2]}
  [[ $path != "${SPARK_CONF_DIR%/}/:"* ]] || path=${path#*:}:${path%%:*}
  command=("${command[0]}" ${options[@]+"${options[@]}"} -cp "$path" "${rest[@]}")
}

[[ -x $SPARK_HOME/bin/spark-submit ]] || export SPARK_SCALA_VERSION=${SPARK_SCALA_VERSION:-2.13}
spark_args+=(--class org.glucotrial.cli.Main)
here=("${spark_args[@]}" --master local --deploy-mode client --conf spark.submit.deployMode=client "$jar")

[[ "${spark_args[*]}" =~ (--deploy-mode\ |spark.submit.deployMode=)cluster ]] || spark_submit "${spark_args[@]}" "$jar" "${args[@]}"
case ${args[0]} in
  run) ;;
  check | show | report | verify | explain | cohort) spark_submit "${here[@]}" "${args[@]}" ;;
  *) spark_submit "${spark_args[@]}" "$jar" "${args[@]}" ;;
esac

# In cluster mode the driver cannot see this machine. So the jar, the protocol and its files go into
# the output folder first, the driver resumes that folder, and the findings are read back from it.
staged=$(spark_submit "${here[@]}" "${args[@]}" --stage-jar "$jar")
[[ -n $staged ]] || exit 0
folder=${staged#*$'\n'}
# Standalone Spark 3.5 forgets to open these to a driver, but hands it this environment.
opens=$(printf -- '--add-opens=java.base/%s=ALL-UNNAMED ' sun.nio.ch java.{nio,net,util,lang,lang.invoke})
(JDK_JAVA_OPTIONS=$opens${JDK_JAVA_OPTIONS:-} spark_submit --conf spark.standalone.submit.waitAppCompletion=true "${spark_args[@]}" "${staged%%$'\n'*}" run --resume --out "$folder") >&2 || true
(spark_submit "${here[@]}" show "$folder") || fail "the run failed on the cluster; its driver's log says why"
