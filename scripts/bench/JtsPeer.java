import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.hull.ConcaveHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Times JTS as peer.ts times the others: JtsPeer.java FILE MAX_EDGE */
public class JtsPeer {
  public static void main(String[] arguments) throws Exception {
    double maxEdge = Double.parseDouble(arguments[1]);
    List<Geometry> sets = new ArrayList<>();
    for (String block : Files.readString(Path.of(arguments[0])).split("P.*\n")) {
      if (block.isBlank()) continue;
      Coordinate[] points = block.strip().lines()
          .map(line -> line.split(" "))
          .map(xy -> new Coordinate(Double.parseDouble(xy[0]), Double.parseDouble(xy[1])))
          .toArray(Coordinate[]::new);
      sets.add(new GeometryFactory().createMultiPointFromCoords(points));
    }
    for (Geometry set : sets.subList(0, (sets.size() + 1) / 2)) ConcaveHull.concaveHullByLength(set, maxEdge);
    long start = System.nanoTime();
    for (Geometry set : sets) ConcaveHull.concaveHullByLength(set, maxEdge);
    System.out.println((System.nanoTime() - start) / 1e9);
  }
}
