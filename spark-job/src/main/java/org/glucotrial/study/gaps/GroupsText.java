package org.glucotrial.study.gaps;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glucotrial.input.BadInputException;
import org.glucotrial.input.Words;
import org.glucotrial.method.gapfit.Groups;
import org.jspecify.annotations.Nullable;

/** Groups of days or gap states as a flag gives them, such as 1,7-8/2-6. */
final class GroupsText {
  static final String BY_BIC = "bic";

  private GroupsText() {}

  /** Null to let BIC choose. */
  static @Nullable Groups parse(String flag, String text, int size) {
    if (text.equals(BY_BIC) || text.equals("each")) {
      return text.equals(BY_BIC) ? null : Groups.each(size);
    }
    List<List<Integer>> groups =
        Stream.of(text.replace(" ", "").split("[/;]", -1))
            .map(group -> Stream.of(group.split(",", -1)).flatMap(GroupsText::members).toList())
            .toList();
    if (!groups.stream().flatMap(List::stream).sorted().toList().equals(Groups.all(size))) {
      throw new BadInputException(
          flag
              + " is "
              + Words.quote(text)
              + "; expected bic, each, or groups parted by / that name each of 1 to "
              + size
              + " once");
    }
    return new Groups(groups);
  }

  /** Of "3" or "2-6", from 0; a member that cannot be, if the text is neither. */
  private static Stream<Integer> members(String range) {
    Matcher ends = Pattern.compile("([0-9]{1,3})(?:-([0-9]{1,3}))?").matcher(range);
    List<Integer> members =
        !ends.matches()
            ? List.of()
            : IntStream.range(
                    Integer.parseInt(ends.group(1)) - 1,
                    Integer.parseInt(ends.group(ends.group(2) == null ? 1 : 2)))
                .boxed()
                .toList();
    return members.isEmpty() ? Stream.of(-1) : members.stream();
  }
}
