package dev.thincone.eigen.internal.lanczos;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The smallest eigenpairs of a real symmetric or complex Hermitian operator, by thick-restart
 * Lanczos.
 *
 * <p>One Krylov space holds only one vector of each eigenspace. So when several pairs are wanted,
 * those found are deflated and the search repeated from a random vector, until it turns up nothing
 * lower. This finds every copy of a repeated eigenvalue, budget allowing.
 */
public final class Lanczos {
  private final Blas blas;
  private final SolveContext context;

  /** Uses this back end for the projected problems, and the solve's threads and random numbers. */
  public Lanczos(Blas blas, SolveContext context) {
    this.blas = blas;
    this.context = context;
  }

  /**
   * The pairs in increasing order. There are fewer than were asked for if the space or the budget
   * is too small, and none if the operator returns a value that is not finite.
   */
  public List<Eigenpair> smallest(SymmetricOperator operator, EigenRequest request) {
    var search = new KrylovSearch(operator, request, blas, context);
    List<Eigenpair> found = new ArrayList<>(search.run());
    int budget = request.maxProducts() - search.products();
    while (found.size() > 1 && budget > 0 && !context.mustStop()) {
      List<double[]> deflated = new ArrayList<>(request.deflated());
      found.forEach(pair -> deflated.add(pair.vector()));
      search =
          new KrylovSearch(
              operator,
              request.withStarts(List.of()).withDeflated(deflated).withMaxProducts(budget),
              blas,
              context);
      double highest = found.get(found.size() - 1).value();
      List<Eigenpair> lower =
          search.run().stream()
              .filter(pair -> pair.value() < highest - request.toleranceAt(highest))
              .toList();
      if (lower.isEmpty()) {
        break;
      }
      budget -= search.products();
      found.addAll(lower);
      found.sort(Comparator.comparingDouble(Eigenpair::value));
      found.subList(Math.min(request.count(), found.size()), found.size()).clear();
    }
    return List.copyOf(found);
  }
}
